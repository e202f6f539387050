namespace Widemean.Numerics;

/// <summary>
/// What is known of each sample, as text. The column that holds the sample names is found by matching them with the matrix.
/// </summary>
public sealed record SampleSheet
{
    /// <summary>The name of each column.</summary>
    public required IReadOnlyList<string> Columns { get; init; }

    /// <summary>One row a sample, with a cell for each column. An empty cell is unknown.</summary>
    public required IReadOnlyList<IReadOnlyList<string>> Rows { get; init; }

    /// <summary>Whether the rows carry no names and follow the columns of the matrix, as the labels of a CLS file do.</summary>
    public bool ByPosition { get; init; }
}
