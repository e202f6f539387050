namespace Widemean.Contracts;

/// <summary>Enough of a stored matrix to find the block of any row.</summary>
[GenerateSerializer]
[Immutable]
[Alias("widemean.matrix-shape")]
internal sealed record MatrixShape(
    [property: Id(0)] string Id,
    [property: Id(1)] int Features,
    [property: Id(2)] int Samples,
    [property: Id(3)] int FeaturesPerBlock)
{
    public int Blocks => (Features + FeaturesPerBlock - 1) / FeaturesPerBlock;

    public long Bytes => (long)Features * Samples * sizeof(double);

    public long BlockBytes => (long)FeaturesPerBlock * Samples * sizeof(double);

    public int FeaturesOf(int block) => Math.Min(FeaturesPerBlock, Features - (block * FeaturesPerBlock));
}
