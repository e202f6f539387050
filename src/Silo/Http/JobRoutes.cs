using System.ComponentModel;
using System.Diagnostics;
using System.IO.Hashing;
using System.Text;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.HttpResults;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Routing;
using Microsoft.AspNetCore.WebUtilities;
using Microsoft.Extensions.Hosting;
using Widemean.Client;
using Widemean.Client.Links;
using Widemean.Contracts;
using Widemean.Grains;
using Widemean.Grains.Memory;
using Widemean.Numerics;
using Widemean.Reports;
using Widemean.Reports.Writing;
using Widemean.Silo.Membership;
using Widemean.Silo.Page;

namespace Widemean.Silo.Http;

internal static class JobRoutes
{
    private const int LongestWait = 3600;
    private const string WaitHelp = "Answer when the job ends, or after this many seconds (at most 3600). By default at once.";

    /// <summary>The forms of a result; the first is the default, and the one that is no text format is the HTML report.</summary>
    private static readonly (string Name, string MediaType, OutputFormat? Text)[] Forms =
    [
        ("json", "application/json", OutputFormat.Json),
        ("tsv", "text/tab-separated-values", OutputFormat.Tsv),
        ("table", "text/plain", OutputFormat.Table),
        ("html", "text/html", null),
    ];

    public static void Map(RouteGroupBuilder api)
    {
        var jobs = api.MapGroup("/jobs").WithTags("Jobs");
        jobs.MapPost("", SubmitAsync)
            .WithSummary("Submit a job.")
            .Accepts<NewJob>("application/json", "*/*")
            .ProducesProblem(StatusCodes.Status429TooManyRequests);
        jobs.MapGet("", ListAsync).WithSummary("List the open jobs, then those that ended last.");
        jobs.MapGet("/{id}", WatchAsync).WithSummary("Tell where a job stands.");
        jobs.MapDelete("/{id}", (string id, WidemeanClient client, CancellationToken cancellation) => client.CancelAsync(id, cancellation))
            .WithSummary("Cancel a job unless it has ended.");
        jobs.MapGet("/{id}/result", ResultAsync)
            .WithSummary("Get the result, as the command line prints it.")
            .Produces<object>(StatusCodes.Status200OK, Forms[0].MediaType, [.. Forms.Skip(1).Select(form => form.MediaType)])
            .ProducesProblem(StatusCodes.Status409Conflict)
            .ProducesProblem(StatusCodes.Status410Gone);
    }

    private static async Task<Accepted<JobInfo>> SubmitAsync(
        [FromHeader(Name = "Idempotency-Key")][Description("The same request with the same key gives the same job.")] string? key,
        HttpContext context,
        WidemeanClient client,
        RequestJson json,
        Uploads uploads,
        LocalLink cluster,
        SiloMemory memory,
        NodeOptions node)
    {
        var aborted = context.RequestAborted;
        using var reserved = memory.ForTransfer("The request");
        var body = await uploads.ReadWholeAsync(context, node.MaxRequestBytes, reserved, copies: (int)MemoryNeeds.OfJson(1));
        var origin = Convert.ToHexStringLower(XxHash128.Hash(body));
        key = string.IsNullOrEmpty(key) ? null : key;

        // A repeat is known by its body, before the files that it names are looked for.
        var job = key is null ? null : await cluster.RetryAsync(grains => GrainLink.Job(grains, Names.IdOf(key)).RecallAsync(origin), aborted);
        if (job is null)
        {
            var submission = await Read(body, json).ResolveAsync(cluster, reserved, aborted);
            reserved.ShrinkTo(body.Length + submission.Request.Length);
            job = await client.SubmitAsync(submission with { Origin = origin }, key, aborted);
        }

        return TypedResults.Accepted($"/v1/jobs/{job.Id}", job);
    }

    private static NewJob Read(ReadOnlySpan<byte> body, RequestJson json) =>
        json.Read<NewJob>(body.StartsWith(Encoding.UTF8.Preamble) ? body[Encoding.UTF8.Preamble.Length..] : body);

    private static Task<IReadOnlyList<JobInfo>> ListAsync(
        [Description("At most this many; by default 100.")] int? limit, WidemeanClient client, CancellationToken cancellation) =>
        limit is < 1 or > 10_000 ? throw new InputException("limit must lie from 1 to 10000.") : client.ListJobsAsync(limit ?? 100, cancellation);

    private static async Task<JobInfo> WatchAsync(
        string id, [Description(WaitHelp)] double? wait, WidemeanClient client, IHostApplicationLifetime lifetime, CancellationToken cancellation)
    {
        var longest = wait is null or (>= 0 and <= LongestWait)
            ? TimeSpan.FromSeconds(wait ?? 0)
            : throw new InputException($"wait must lie from 0 to {LongestWait} seconds.");
        var watch = Stopwatch.StartNew();
        JobInfo job;
        do
        {
            job = await client.WatchAsync(id, longest - watch.Elapsed, cancellation);
        }
        while (job.IsOpen && watch.Elapsed < longest && !lifetime.ApplicationStopping.IsCancellationRequested);
        return job;
    }

    private static async Task<IResult> ResultAsync(
        string id,
        [Description(WaitHelp)] double? wait,
        [Description("The form of the result; by default the one that the Accept header names, else json.")] string? format,
        HttpContext context,
        WidemeanClient client,
        LocalLink cluster,
        SiloMemory memory,
        IHostApplicationLifetime lifetime)
    {
        var form = Forms[format is null ? Negotiate(context.Request) : IndexOf(format)];
        var job = await WatchAsync(id, wait, client, lifetime, context.RequestAborted);
        if (job.IsOpen)
        {
            context.Response.Headers.RetryAfter = "1";
            return Problems.Of(StatusCodes.Status409Conflict, "The job has not ended. Ask again, or add ?wait=SECONDS.");
        }

        // A long result waits in a temporary file, so a slow reader holds no memory.
        await using var written = new FileBufferingWriteStream(memoryThreshold: 1 << 20);
        using (var reserved = memory.ForTransfer("The result"))
        {
            // What was computed is never refused for good.
            var bytes = await cluster.RetryAsync(grains => GrainLink.Job(grains, id).ResultBytesAsync(), context.RequestAborted);
            await reserved.GrowToAsync(Math.Min(MemoryNeeds.OfJson(bytes), memory.Transfers.Capacity), context.RequestAborted);
            await WriteResultAsync(job, form.Text, written, client, cluster, context.RequestAborted);
        }

        context.Response.Headers.Vary = "Accept";
        context.Response.ContentType = $"{form.MediaType}; charset=utf-8";
        context.Response.ContentLength = written.Length;
        await written.DrainBufferAsync(context.Response.Body, context.RequestAborted);
        return TypedResults.Empty;
    }

    private static async Task WriteResultAsync(
        JobInfo job, OutputFormat? format, Stream destination, WidemeanClient client, LocalLink cluster, CancellationToken cancellation)
    {
        var report = await client.ResultAsync(job, cancellation);
        await using var text = new StreamWriter(destination, new UTF8Encoding(encoderShouldEmitUTF8Identifier: false), bufferSize: 1 << 14, leaveOpen: true);
        if (format is { } output)
        {
            ReportWriter.Write(report, output, text);
        }
        else
        {
            JobReport.Write(report, job, await cluster.RetryAsync(grains => GrainLink.Job(grains, job.Id).OutlineAsync(), cancellation), text);
        }
    }

    private static int IndexOf(string format) => Array.FindIndex(Forms, form => form.Name == format) is >= 0 and var index
        ? index
        : throw new InputException($"format must be one of {string.Join(", ", Forms.Select(form => form.Name))}.");

    private static int Negotiate(HttpRequest request) => request.GetTypedHeaders().Accept
        .Where(type => type.Quality is not 0)
        .OrderByDescending(type => type.Quality ?? 1)
        .Select(type => Array.FindIndex(Forms, form => type.MediaType.Equals(form.MediaType, StringComparison.OrdinalIgnoreCase)))
        .FirstOrDefault(index => index >= 0);
}
