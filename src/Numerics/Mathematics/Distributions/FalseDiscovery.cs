namespace Widemean.Numerics.Distributions;

/// <summary>The adjustment of Benjamini and Hochberg (1995), on the log scale.</summary>
internal static class FalseDiscovery
{
    /// <summary>A set or gene is a hit up to this false discovery rate.</summary>
    public const double HitLevel = 0.05;

    public static bool IsHit(double log10Fdr) => Math.Pow(10, log10Fdr) <= HitLevel;

    /// <summary>The base-10 logarithms of the adjusted p-values, in the order given.</summary>
    public static double[] Adjust(double[] log10P)
    {
        double[] sorted = [.. log10P];
        var order = Enumerable.Range(0, sorted.Length).ToArray();
        Array.Sort(sorted, order);
        var adjusted = new double[sorted.Length];
        var least = 0.0;
        for (var rank = sorted.Length - 1; rank >= 0; rank--)
        {
            least = Math.Min(least, sorted[rank] + Math.Log10(sorted.Length / (rank + 1.0)));
            adjusted[order[rank]] = least;
        }

        return adjusted;
    }
}
