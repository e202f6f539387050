using System.Globalization;
using Widemean.Numerics;

namespace Widemean.Formats.Reading;

/// <summary>A matrix whose header has been read.</summary>
internal sealed record MatrixSource(string Format, IReadOnlyList<string> SampleNames, IRowSource Rows)
{
    public SampleSheet? Annotations { get; init; }

    /// <summary>Whether the rows have ids; if not, they are numbered.</summary>
    public bool HasIds { get; init; } = true;

    /// <summary>The name of each column whose text the rows give: the ids, then any that may serve as ids in their place.</summary>
    public string[] IdColumns { get; init; } = [""];

    /// <summary>A note that names the column of ids, and no longer holds if another is chosen.</summary>
    public string? IdNote { get; init; }

    public SpareColumns Spare { get; init; } = SpareColumns.None;

    /// <summary>Whether the file shows that its samples are single cells.</summary>
    public bool HoldsCells { get; init; }

    /// <summary>Whether its one column holds a score for each gene, and is no sample.</summary>
    public bool IsRankedList { get; init; }

    /// <summary>Checks the number of rows against what the file declared, or its format requires.</summary>
    public Action<int>? CheckRows { get; init; }

    public static List<string> Numbered(int count) => [.. Enumerable.Range(1, count).Select(number => number.ToString(CultureInfo.InvariantCulture))];

    /// <summary>A table with samples in columns.</summary>
    public static MatrixSource Of(string format, ColumnPlan plan, IRowSource rows) => new(format, plan.ValueNames(), rows)
    {
        HasIds = plan.Roles.AsSpan().Contains(ColumnPlan.Id),
        IdColumns = plan.TextNames(),
        Spare = plan.Spare,
    };

    /// <summary>A table of text, in a format that fixes its plan, whose rows start at the file's next line.</summary>
    public static MatrixSource OfText(InputFile file, string format, ColumnPlan plan, MatrixReadOptions options, string? endMarker = null)
    {
        file.Lines.Width = plan.Roles.Length;
        var rows = file.Lines.PeekRows();
        plan = plan.Refined(rows, new SheetMatch(options.Samples).BestInHeader(plan.ValueNames()).Names, options);
        var numbers = NumberFormat.Detect(file, rows, plan.IsStrict);
        return Of(format, plan, new TextRows(file, plan, numbers, options.Threads) { EndMarker = endMarker });
    }
}
