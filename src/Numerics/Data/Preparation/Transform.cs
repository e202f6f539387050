namespace Widemean.Numerics;

/// <summary>What to do with a feature that has missing values.</summary>
public enum MissingValues
{
    /// <summary>Drop the feature, and count it.</summary>
    Drop,

    /// <summary>Fill in the feature's mean over the samples in use.</summary>
    Mean,

    /// <summary>Refuse the matrix.</summary>
    Error,
}

/// <summary>A transformation of the values before they are tested.</summary>
public enum Transform
{
    /// <summary>Use the values as they are.</summary>
    None,

    /// <summary>log2(x + 1), for intensities or counts.</summary>
    Log2,

    /// <summary>log2 counts per million: log2((x + 0.5) / (library size + 1) * 1e6), as in Law et al. (2014).</summary>
    LogCpm,

    /// <summary>For read counts, as edgeR does it: drop genes with few reads, normalise by TMM, and take log2 counts per million.</summary>
    Counts,

    /// <summary><see cref="Counts"/> where the values look like read counts, whole or estimated; else <see cref="None"/>.</summary>
    Auto,
}
