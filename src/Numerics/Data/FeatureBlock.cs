namespace Widemean.Numerics.Data;

/// <summary>Consecutive features of a matrix for all its samples, one feature after another. NaN is a missing value.</summary>
internal sealed record FeatureBlock(int Samples, ReadOnlyMemory<double> Values)
{
    public const int MostValues = 1 << 21;

    public int Features => Values.Length / Samples;

    /// <summary>
    /// How many features every block but the last holds. It depends on the matrix alone, never on threads or silos,
    /// so that sums are rounded alike everywhere. A block is at most 16 MiB.
    /// </summary>
    public static int FeaturesPerBlock(int samples) => Math.Clamp(MostValues / samples, 1, 2048);

    public ReadOnlyMemory<double> Row(int feature) => Values.Slice(feature * Samples, Samples);
}
