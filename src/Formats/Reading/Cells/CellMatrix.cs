namespace Widemean.Formats.Reading;

/// <summary>A column of facts about cells or features. It is read when asked for, since there may be many, each with millions of rows.</summary>
internal sealed record Labels(string Name, Func<string[]> Read);

/// <summary>A matrix of single cells, or of samples in a format made for them, whose values come once, in the file's own order.</summary>
/// <param name="Format">What the file was read as.</param>
/// <param name="Cells">The names of the cells.</param>
/// <param name="AboutCells">What is known of them.</param>
/// <param name="AboutFeatures">The ids of the features, then what else is known of them.</param>
/// <param name="AddValues">Streams the values.</param>
internal sealed record CellMatrix(string Format, string[] Cells, List<Labels> AboutCells, List<Labels> AboutFeatures, Action<CellSums> AddValues)
{
    /// <summary>Whether the format itself says that these are cells.</summary>
    public bool IsSingleCell { get; init; }

    /// <summary>Where else in the file counts may be.</summary>
    public string CountsAdvice { get; init; } = "";
}
