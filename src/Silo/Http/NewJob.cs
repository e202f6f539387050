using Widemean.Client;
using Widemean.Contracts;
using Widemean.Grains.Memory;
using Widemean.Numerics;
using Widemean.Silo.Membership;

namespace Widemean.Silo.Http;

/// <summary>A request, and the names of the stored files that it works on.</summary>
internal sealed record NewJob
{
    /// <summary>The dataset; absent for a request that needs none.</summary>
    public string? Dataset { get; init; }

    /// <summary>A stored sample sheet, in place of the request's <c>comparison.samples</c>.</summary>
    public string? SampleSheet { get; init; }

    /// <summary>A stored gene-set file, in place of the request's <c>sets</c>.</summary>
    public string? GeneSets { get; init; }

    /// <summary>Several stored gene-set files, each a collection of its name, in place of <c>geneSets</c>.</summary>
    public IReadOnlyList<string> Collections { get; init; } = [];

    /// <summary>A stored CHIP file, in place of the request's <c>matching.chip</c>.</summary>
    public string? Chip { get; init; }

    /// <summary>What to compute.</summary>
    public required AnalysisRequest Request { get; init; }

    /// <summary>Copies the named files into the request, in the order in which the command line reads them, so warnings match.</summary>
    public async Task<Submission> ResolveAsync(LocalLink cluster, MemoryShare.Reservation reserved, CancellationToken cancellation)
    {
        var request = Request with { };
        var notes = new List<string>();
        await FillAsync(SideFileRoutes.GeneSets, GeneSets, "geneSets", (IReadOnlyList<GeneSet> given, IReadOnlyList<GeneSet> sets) =>
            given.Count == 0 ? request.NamesCollections ? Named(sets, GeneSets!) : sets : null);
        foreach (var (index, name) in Collections.Index())
        {
            await FillAsync(SideFileRoutes.GeneSets, name, "collections", (IReadOnlyList<GeneSet> given, IReadOnlyList<GeneSet> sets) =>
                given.Count == 0 || index > 0 ? [.. given, .. Named(sets, name)] : null);
        }

        await FillAsync(SideFileRoutes.Chips, Chip, "chip", (SetOptions given, IReadOnlyDictionary<string, string> chip) =>
            given.Chip is null ? given with { Chip = chip } : null);
        await FillAsync(SideFileRoutes.SampleSheets, SampleSheet, "sampleSheet", (Comparison given, SampleSheet sheet) =>
            given.Samples is null ? given with { Samples = sheet } : null);
        return WidemeanClient.Submission(request, Dataset, [.. notes]);

        static IReadOnlyList<GeneSet> Named(IReadOnlyList<GeneSet> sets, string name) => [.. sets.Select(set => set with { Collection = name })];

        // The property is found by its type, so that a new kind of request needs no change here.
        async Task FillAsync<TFile, TProperty>(SideFileRoutes.Kind<TFile> kind, string? name, string field, Func<TProperty, TFile, TProperty?> fill)
            where TProperty : class
        {
            if (name is not null)
            {
                var property = request.GetType().GetProperties().FirstOrDefault(property => property.PropertyType == typeof(TProperty))
                    ?? throw new InputException($"A {RequestJson.KindOf(request)} job takes no \"{field}\".");
                var file = await kind.ReadAsync(cluster, name, reserved, cancellation);
                property.SetValue(request, fill((TProperty)property.GetValue(request)!, file.Content)
                    ?? throw new InputException($"The request spells out what \"{field}\" names; give only one of the two."));
                notes.AddRange(file.Warnings);
            }
        }
    }
}
