namespace Widemean.Numerics;

/// <summary>How many features were left out, by cause.</summary>
public sealed record DroppedFeatures
{
    /// <summary>Those with missing values.</summary>
    public int Missing { get; init; }

    /// <summary>Those that do not vary.</summary>
    public int Constant { get; init; }

    /// <summary>Genes with too few reads for <see cref="Transform.Counts"/>, or with none for <see cref="Transform.LogCpm"/>.</summary>
    public int FewReads { get; init; }

    /// <summary>The rows in which an aligner sums up the reads that it gave to no gene.</summary>
    public int SummaryRows { get; init; }
}
