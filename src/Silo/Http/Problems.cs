using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.WebUtilities;
using Microsoft.Extensions.Logging;
using Widemean.Contracts;
using Widemean.Grains;
using Widemean.Numerics;

namespace Widemean.Silo.Http;

/// <summary>Answers every fault with RFC 9457 problem details.</summary>
internal sealed class Problems(RequestDelegate next, ILogger<Problems> logger)
{
    public static IResult Of(int status, string detail) => TypedResults.Problem(detail, statusCode: status, title: ReasonPhrases.GetReasonPhrase(status));

    public static Task WriteAsync(HttpContext context, int status, string detail)
    {
        if (status is StatusCodes.Status429TooManyRequests or StatusCodes.Status503ServiceUnavailable)
        {
            context.Response.Headers.RetryAfter = "2";
        }

        return Of(status, detail).ExecuteAsync(context);
    }

    public async Task InvokeAsync(HttpContext context)
    {
        try
        {
            await next(context);
            if (context.Response is { HasStarted: false, StatusCode: >= 400 and var status })
            {
                await WriteAsync(context, status, "No route takes this request; /openapi/v1.json lists the routes.");
            }
        }
        catch (Exception) when (context.RequestAborted.IsCancellationRequested)
        {
            context.Abort();
        }
        catch (Exception fault) when (!context.Response.HasStarted)
        {
            var (status, detail) = Describe(fault, ClientRoutes.Serve(context.Request) ? Dialect.CommandLine : Dialect.Http);
            if (status == StatusCodes.Status500InternalServerError)
            {
                logger.CallFailed(context.GetEndpoint()?.DisplayName ?? "A request", fault);
            }

            await WriteAsync(context, status, detail);
        }
    }

    private static (int Status, string Detail) Describe(Exception fault, Dialect dialect)
    {
        // A reader wraps what the request's body threw.
        if ((fault as BadHttpRequestException ?? fault.InnerException as BadHttpRequestException) is { } bad)
        {
            return (bad.StatusCode, bad.Message);
        }

        var known = Faults.ForWire(fault);
        return (HttpStatuses.Of(known.Fault), dialect.Spell(known.Message));
    }
}
