using Widemean.Numerics;

namespace Widemean.Formats.Reading;

/// <summary>Whether the samples of a table are its columns or its rows.</summary>
internal enum SampleLayout
{
    /// <summary>Columns, unless the sample sheet or the label columns show otherwise.</summary>
    Auto,
    Columns,
    Rows,
}

/// <summary>Settles what a matrix file leaves open.</summary>
internal sealed record MatrixReadOptions
{
    /// <summary>The column that names the rows; by default the first text column whose cells are distinct.</summary>
    public string? IdColumn { get; init; }

    /// <summary>The sheet of a workbook; by default the first.</summary>
    public string? Sheet { get; init; }

    /// <summary>The layer of an h5ad file, or <c>raw</c>; by default X.</summary>
    public string? Layer { get; init; }

    /// <summary>The columns by which cells are summed to samples. The matrix then carries all that <see cref="Samples"/> says of them.</summary>
    public IReadOnlyList<string> Pseudobulk { get; init; } = [];

    /// <summary>Whether a ranked list is read, as one column of scores, or refused.</summary>
    public bool TakesRankedList { get; init; }

    public SampleLayout SamplesIn { get; init; }

    /// <summary>The user's sample sheet, which tells the orientation, and annotation columns from samples.</summary>
    public SampleSheet? Samples { get; init; }

    /// <summary>The columns that the design names; with samples in rows they are labels, even if they hold numbers.</summary>
    public IReadOnlyList<string> LabelColumns { get; init; } = [];

    /// <summary>The design's conditions <c>COLUMN=VALUE</c>. Their columns are labels too, and they choose the cells that are summed.</summary>
    public IReadOnlyList<string> Where { get; init; } = [];

    /// <summary>Gives the members of the gene sets, which choose among several columns of ids. It is asked once the last row is read.</summary>
    public Func<IReadOnlySet<string>>? SetMembers { get; init; }

    /// <summary>How many threads parse numbers. The result does not depend on it.</summary>
    public int Threads { get; init; } = Environment.ProcessorCount;

    public InputLimits Limits { get; init; } = InputLimits.Matrix;
}
