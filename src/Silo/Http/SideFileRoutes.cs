using System.Text.Json;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.HttpResults;
using Microsoft.AspNetCore.Routing;
using Widemean.Contracts;
using Widemean.Formats.Reading;
using Widemean.Grains;
using Widemean.Grains.Memory;
using Widemean.Numerics;
using Widemean.Silo.Membership;

namespace Widemean.Silo.Http;

/// <summary>A stored sample sheet, gene-set file or CHIP file, as it was read.</summary>
/// <param name="Name">The name by which jobs use it.</param>
/// <param name="Count">Its samples, sets or probes.</param>
/// <param name="Created">When it was stored.</param>
/// <param name="Warnings">What the reader inferred or suspects. Every report that uses the file repeats these.</param>
/// <param name="Content">What it holds, in the form that a request takes.</param>
internal sealed record SideFile<T>(string Name, int Count, DateTimeOffset Created, IReadOnlyList<string> Warnings, T Content);

/// <summary>The small files beside a matrix, which a job may name in place of spelling them out in JSON.</summary>
internal static class SideFileRoutes
{
    public static Kind<SampleSheet> SampleSheets { get; } = new(SideFileKinds.SampleSheets, "sample sheet", SampleSheetFile.Read, sheet => sheet.Rows.Count);

    public static Kind<IReadOnlyList<GeneSet>> GeneSets { get; } = new(SideFileKinds.GeneSets, "gene-set file", GeneSetFile.Read, sets => sets.Count);

    public static Kind<IReadOnlyDictionary<string, string>> Chips { get; } = new(SideFileKinds.Chips, "CHIP file", ChipFile.Read, chip => chip.Count);

    public static void Map(RouteGroupBuilder api)
    {
        SampleSheets.Map(api);
        GeneSets.Map(api);
        Chips.Map(api);
    }

    internal sealed class Kind<T>(string folder, string noun, Func<Stream, string, ICollection<string>, T> read, Func<T, int> count)
    {
        public void Map(RouteGroupBuilder api)
        {
            var files = api.MapGroup($"/{folder}").WithTags(folder);
            files.MapGet("", ListAsync).WithSummary($"List the {noun}s.");
            Uploads.TakesFile(files.MapPut("/{name}", PutAsync)).WithSummary($"Store a {noun}, replacing the one of this name.");
            files.MapGet("/{name}", GetAsync).WithSummary($"Get a {noun} as it was read.");
            files.MapDelete("/{name}", DeleteAsync).WithSummary($"Remove a {noun}. Accepted jobs keep their copy.");
        }

        /// <summary>Reads a stored file, and adds what that takes to <paramref name="reserved"/>.</summary>
        public async Task<SideFile<T>> ReadAsync(LocalLink cluster, string name, MemoryShare.Reservation reserved, CancellationToken cancellation)
        {
            var bytes = await cluster.RetryAsync(grains => Files(grains).BytesAsync(name), cancellation);
            await reserved.GrowToAsync(reserved.Bytes + MemoryNeeds.OfJson(bytes), cancellation);
            var json = await cluster.RetryAsync(grains => Files(grains).GetAsync(name), cancellation);
            return RequestJson.ReadStored<SideFile<T>>(json.Value ?? throw NotFound(name));
        }

        private async Task<SideFile<T>> GetAsync(string name, HttpContext context, LocalLink cluster, SiloMemory memory)
        {
            var reserved = memory.ForTransfer($"The {noun}");
            context.Response.RegisterForDispose(reserved);
            return await ReadAsync(cluster, name, reserved, context.RequestAborted);
        }

        private Task<SideFileInfo[]> ListAsync(LocalLink cluster, CancellationToken cancellation) =>
            cluster.RetryAsync(grains => Files(grains).ListAsync(), cancellation);

        private async Task<Created<SideFileInfo>> PutAsync(
            string name, HttpContext context, Uploads uploads, LocalLink cluster, SiloMemory memory, NodeOptions node)
        {
            Names.Check(name);
            using var reserved = memory.ForTransfer("The upload");
            var notes = new List<string>();
            var content = await uploads.ReadAsync(
                context,
                node.MaxRequestBytes,
                reserved,
                body => Task.Factory.StartNew(() => read(body, name, notes), context.RequestAborted, TaskCreationOptions.LongRunning, TaskScheduler.Default));
            var file = new SideFile<T>(name, count(content), DateTimeOffset.UtcNow, notes, content);

            // Measured first, since a small packed file can spell out a huge one, and a file that no job could read is of no use.
            var bytes = ClusterJson.Measure(file);
            memory.Transfers.CheckFits(MemoryNeeds.OfJson(bytes), $"The {noun}");
            await reserved.GrowToAsync(Math.Min(reserved.Bytes + bytes, memory.Transfers.Capacity), context.RequestAborted);
            var json = new byte[bytes];
            JsonSerializer.Serialize(new MemoryStream(json), file, ClusterJson.Options);
            await cluster.RetryAsync(grains => Files(grains).PutAsync(name, json).AsDone(), context.RequestAborted);
            return TypedResults.Created($"/v1/{folder}/{name}", new SideFileInfo(name, file.Count, file.Created, [.. notes]));
        }

        private async Task<NoContent> DeleteAsync(string name, LocalLink cluster, CancellationToken cancellation) =>
            await cluster.RetryAsync(grains => Files(grains).RemoveAsync(name), cancellation) ? TypedResults.NoContent() : throw NotFound(name);

        private ISideFilesGrain Files(IGrainFactory grains) => grains.GetGrain<ISideFilesGrain>(folder);

        private ClusterException NotFound(string name) => new(ClusterFault.NotFound, $"There is no {noun} '{name}'; /v1/{folder} lists them.");
    }
}
