using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Features;

namespace Widemean.Silo.Http;

/// <summary>Hands request bodies to the readers, which are synchronous. A few are read at a time, and the rest wait unread.</summary>
internal sealed class Uploads : IDisposable
{
    private readonly SemaphoreSlim _turns = new(16);

    /// <summary>Any content type will do, because the format is told from the content.</summary>
    public static RouteHandlerBuilder TakesFile(RouteHandlerBuilder route) =>
        route.Accepts<Stream>("application/octet-stream", "*/*").ProducesProblem(StatusCodes.Status413PayloadTooLarge);

    public static Stream Body(HttpContext context, long limit)
    {
        if (context.Request.ContentType?.StartsWith("multipart/", StringComparison.OrdinalIgnoreCase) == true)
        {
            throw new BadHttpRequestException(
                "Send the content itself as the body, not a form: with curl, -T FILE.", StatusCodes.Status415UnsupportedMediaType);
        }

        context.Features.GetRequiredFeature<IHttpMaxRequestBodySizeFeature>().MaxRequestBodySize = limit;
        return context.Request.Body;
    }

    public async Task<T> ReadAsync<T>(HttpContext context, long limit, Func<Stream, Task<T>> read)
    {
        var body = Body(context, limit);
        context.Features.GetRequiredFeature<IHttpBodyControlFeature>().AllowSynchronousIO = true;
        await _turns.WaitAsync(context.RequestAborted);
        try
        {
            return await read(body);
        }
        finally
        {
            _turns.Release();
        }
    }

    public void Dispose() => _turns.Dispose();
}
