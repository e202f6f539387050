using Widemean.Numerics.Data;
using Widemean.Numerics.Designs;
using Widemean.Numerics.Execution;
using Widemean.Numerics.Genes;
using Widemean.Numerics.GeneTests;

namespace Widemean.Numerics.Figures;

/// <summary>The settings that a paragraph of methods names, and that a report does not hold otherwise.</summary>
/// <param name="Transform">The transformation that was applied.</param>
/// <param name="Missing">What was done with gaps.</param>
/// <param name="Matching">How rows became the genes of sets, less the chip.</param>
/// <param name="CollapsedGenes">The genes that had several rows.</param>
/// <param name="UnmappedRows">The rows that the chip does not name.</param>
internal sealed record SetSettings(Transform Transform, MissingValues Missing, SetOptions Matching, int CollapsedGenes, int UnmappedRows)
{
    public bool WeighsGenes { get; init; }

    public static SetSettings Of(GeneIndex genes, SetOptions matching) => new(
        genes.Preparation.Recipe.Transform, genes.Preparation.Recipe.Missing, matching with { Chip = null }, genes.Repeated.Count, genes.UnmappedRows);
}

/// <summary>What the figures of gene sets are drawn from, beside their heat maps. The names of its members are a stored format.</summary>
/// <param name="Genes">The genes of the sets.</param>
/// <param name="Samples">The samples; null for a ranked list.</param>
/// <param name="Settings">How the analysis was set.</param>
internal sealed record SetFigures(RankedGenes Genes, SampleFigures? Samples, SetSettings Settings)
{
    /// <summary>How many of a set's genes its heat map shows.</summary>
    public const int GenesInHeatMap = 20;

    private const int SetsServedFirst = 200;

    /// <summary>Gathers the figures of sets that come most significant first.</summary>
    public static async Task<(SetFigures Figures, HeatMaps Heat)> MakeAsync(
        List<(int[] Genes, int[] Drivers)> sets,
        GeneIndex genes,
        IReadOnlyList<string> labels,
        SetSettings settings,
        ResolvedDesign design,
        MatrixInfo matrix,
        IPartRunner runner,
        CancellationToken cancellation)
    {
        var (shown, samples) = ShownSamples.Of(design, matrix);
        var (fits, gram) = await GeneSurvey.MakeAsync(genes, shown, runner, cancellation).ConfigureAwait(false);
        var recipe = genes.Preparation.Recipe;
        var tests = ModeratedTests.Of(fits, recipe, runner.OwnThreads);
        labels = ReferenceEquals(labels, genes.Names) ? labels : Distinguished(labels, genes.Names);
        var (ranked, geneAt) = RankedGenes.Of(Array.ConvertAll(fits, fit => genes.GeneOfRow((int)fit.Row)), tests, labels, sets.ConvertAll(set => set.Genes));

        // Heat maps have a budget. Where it runs out, a set still has the short map of its drivers.
        IEnumerable<int> Leading(int set) => ranked.BySignificance(set).Take(GenesInHeatMap).Select(place => geneAt[place]);
        var all = Enumerable.Range(0, sets.Count);
        var wanted = all.Take(SetsServedFirst).SelectMany(Leading).Concat(sets.SelectMany(set => set.Drivers)).Concat(all.SelectMany(Leading));
        var heat = await HeatMaps.MakeAsync(wanted, genes, labels, design, matrix, runner, cancellation).ConfigureAwait(false);
        return (new(ranked, SampleFigures.Of(gram, shown, samples, design, recipe), settings), heat);
    }

    // A heat map finds its rows by label, and two ids may have one symbol.
    private static string[] Distinguished(IReadOnlyList<string> labels, IReadOnlyList<string> ids)
    {
        var uses = labels.CountBy(label => label).ToDictionary();
        return [.. labels.Select((label, gene) => uses[label] > 1 ? $"{label} ({ids[gene]})" : label)];
    }
}
