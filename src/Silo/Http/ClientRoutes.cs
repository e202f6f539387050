using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using Widemean.Client.Links;
using Widemean.Contracts;
using Widemean.Grains;
using Widemean.Grains.Memory;
using Widemean.Numerics;
using Widemean.Silo.Membership;

namespace Widemean.Silo.Http;

/// <summary>
/// The far end of <see cref="HttpLink"/>, which reads files, writes reports and spells settings itself, as any client does.
/// It also repeats calls itself, so these are tried once.
/// </summary>
internal static class ClientRoutes
{
    private const int LargestPiece = 1 << 29;

    // The body, as it grows and as it is handed on.
    private const int Copies = 2;

    public static void Map(RouteGroupBuilder api)
    {
        var client = api.MapGroup("/client").ExcludeFromDescription();
        client.MapGet("", TypedResults.NoContent);
        client.MapPut("/matrices/{id}/blocks/{index}", AddBlockAsync);
        client.MapPut("/matrices/{id}/ids/{page:min(0)}", AddIdsAsync);
        client.MapPut("/matrices/{id}/manifest", SealAsync);
        client.MapPut("/matrices/{id}/names/{name}", (string id, string name, LocalLink cluster) => cluster.NameAsync(name, CheckId(id)));
        client.MapDelete("/matrices/{id}", (string id, LocalLink cluster) => cluster.AbandonAsync(CheckId(id)));
        client.MapGet("/datasets", (LocalLink cluster) => cluster.ListDatasetsAsync());
        client.MapGet("/datasets/{name}/ids", (string name, LocalLink cluster) => cluster.FeatureIdsAsync(Names.Check(name)));
        client.MapDelete("/datasets/{name}", (string name, LocalLink cluster) => cluster.RemoveDatasetAsync(Names.Check(name)));
        client.MapGet("/jobs", (int limit, LocalLink cluster) => cluster.ListJobsAsync(limit));
        client.MapGet("/jobs/{id}", (string id, double wait, LocalLink cluster) => cluster.WatchAsync(id, Poll(wait)));
        client.MapDelete("/jobs/{id}", (string id, LocalLink cluster) => cluster.CancelAsync(id));
        client.MapPut("/jobs/{id}", SubmitAsync);
        client.MapGet("/jobs/{id}/report", async (string id, LocalLink cluster) => TypedResults.Bytes(await cluster.ResultAsync(id), "application/json"));
    }

    public static bool Serve(HttpRequest request) => request.Path.StartsWithSegments("/v1/client");

    private static TimeSpan Poll(double seconds) => seconds > 0 ? TimeSpan.FromSeconds(Math.Min(seconds, Wire.LongestPoll.TotalSeconds)) : TimeSpan.Zero;

    private static string CheckId(string id) => Names.IsId(id) ? id : throw new InputException("That is not the id of a matrix.");

    private static async Task AddBlockAsync(
        string id, int index, long offset, int samples, HttpContext context, Uploads uploads, LocalLink cluster, SiloMemory memory)
    {
        using var reserved = memory.ForTransfer("The upload");
        var values = await uploads.ReadWholeAsync(context, LargestPiece, reserved, Copies);
        if (index < 0 || offset < 0 || samples <= 0 || values.Length % ((long)sizeof(double) * samples) != 0)
        {
            throw new InputException("That is not a block of a matrix.");
        }

        await cluster.AddBlockAsync(CheckId(id), index, offset, samples, values);
    }

    private static async Task AddIdsAsync(string id, int page, HttpContext context, Uploads uploads, LocalLink cluster, SiloMemory memory)
    {
        using var reserved = memory.ForTransfer("The upload");
        await cluster.AddIdsAsync(CheckId(id), page, await uploads.ReadWholeAsync(context, LargestPiece, reserved, Copies));
    }

    private static async Task SealAsync(string id, HttpContext context, Uploads uploads, LocalLink cluster, SiloMemory memory)
    {
        using var reserved = memory.ForTransfer("The upload");
        await cluster.SealAsync(CheckId(id), await uploads.ReadWholeAsync(context, LargestPiece, reserved, Copies));
    }

    private static async Task<JobInfo> SubmitAsync(
        string id, string? dataset, string? matrix, HttpContext context, Uploads uploads, LocalLink cluster, SiloMemory memory, NodeOptions node)
    {
        using var reserved = memory.ForTransfer("The request");
        var request = await uploads.ReadWholeAsync(context, node.MaxRequestBytes, reserved, Copies);
        reserved.ShrinkTo(request.Length);
        return await cluster.SubmitAsync(id, new(request, dataset, matrix is null ? null : CheckId(matrix), Notes: []));
    }
}
