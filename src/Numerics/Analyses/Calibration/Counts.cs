namespace Widemean.Numerics.Calibration;

/// <summary>What the methods did on some sets over a range of replicates.</summary>
/// <param name="Rejections">For each method and level, how many sets were rejected in each replicate.</param>
/// <param name="Failures">For each method, the tests that gave no p-value.</param>
/// <param name="Histograms">For each method, the counts of a <see cref="PHistogram"/>; empty unless asked for.</param>
internal sealed record Counts(int[][][] Rejections, long[] Failures, long[][] Histograms)
{
    public static Counts Empty(int methods, int levels, int replicates, bool withHistograms) => new(
        [.. Enumerable.Range(0, methods).Select(_ => Enumerable.Range(0, levels).Select(_ => new int[replicates]).ToArray())],
        new long[methods],
        [.. Enumerable.Range(0, methods).Select(_ => new long[withHistograms ? PHistogram.Bins : 0])]);

    public void Record(int method, int replicate, double logP, double[] logLevels)
    {
        Failures[method] += double.IsNaN(logP) ? 1 : 0;
        for (var level = 0; level < logLevels.Length; level++)
        {
            Rejections[method][level][replicate] += logP <= logLevels[level] ? 1 : 0;
        }

        if (Histograms[method].Length > 0)
        {
            Histograms[method][PHistogram.Bin(logP)]++;
        }
    }
}

/// <summary>P-values in narrow bins of log(-log p), so that empirical critical values need no memory for each replicate.</summary>
internal static class PHistogram
{
    public const int Bins = 4000;

    private const double Lowest = -30;
    private const double Width = 0.01;

    public static int Bin(double logP) => logP < 0 ? (int)Math.Clamp((Math.Log(-logP) - Lowest) / Width, 0, Bins - 1) : 0;

    /// <summary>
    /// The share of <paramref name="alternative"/> beyond the point that a share <paramref name="alpha"/> of <paramref name="nulls"/> passes.
    /// </summary>
    public static double AdjustedPower(long[] nulls, long[] alternative, double alpha)
    {
        double allowed = alpha * nulls.Sum(), rejections = 0;
        for (var bin = Bins - 1; bin >= 0 && allowed > 0; allowed -= nulls[bin--])
        {
            rejections += alternative[bin] * (nulls[bin] > allowed ? allowed / nulls[bin] : 1);
        }

        return rejections / alternative.Sum();
    }
}
