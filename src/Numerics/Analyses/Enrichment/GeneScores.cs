using Widemean.Numerics.Distributions;

namespace Widemean.Numerics.Enrichment;

/// <summary>How far each gene moved, which is all that the tests over genes need.</summary>
/// <param name="count">How many genes the index has.</param>
internal class GeneScores(int count)
{
    /// <summary>The genes of the background, ascending.</summary>
    public int[] Genes { get; set; } = [];

    /// <summary>Each gene's r: its moderated correlation with the first effect, or its score in a ranked list.</summary>
    public double[] Correlations { get; } = new double[count];

    /// <summary>Each gene's r^2, summed over the effects.</summary>
    public double[] Changes { get; } = new double[count];

    public SampledMean LawOfChanges => field ??= new(Array.ConvertAll(Genes, gene => Changes[gene]));

    public SampledMean LawOfCorrelations => field ??= new(Array.ConvertAll(Genes, gene => Correlations[gene]));
}
