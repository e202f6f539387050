using System.Globalization;
using Widemean.Numerics;

namespace Widemean.Formats.Reading;

/// <summary>A matrix whose header has been read.</summary>
internal sealed record MatrixSource(string Format, IReadOnlyList<string> SampleNames, IRowSource Rows)
{
    public SampleSheet? Annotations { get; init; }

    /// <summary>Whether the rows have ids; if not, they are numbered.</summary>
    public bool HasIds { get; init; } = true;

    /// <summary>Checks the number of rows against what the file declared, or its format requires.</summary>
    public Action<int>? CheckRows { get; init; }

    public static List<string> Numbered(int count) => [.. Enumerable.Range(1, count).Select(number => number.ToString(CultureInfo.InvariantCulture))];

    /// <summary>A table of text, in a format that fixes its plan, whose rows start at the file's next line.</summary>
    public static MatrixSource OfText(InputFile file, string format, ColumnPlan plan, MatrixReadOptions options, string? endMarker = null)
    {
        file.Lines.Width = plan.Roles.Length;
        var numbers = NumberFormat.Detect(file, file.Lines.PeekRows(), column => column < plan.Roles.Length && plan.Roles[column] == ColumnPlan.Value);
        return new(format, plan.ValueNames(), new TextRows(file, plan, numbers, options.Threads) { EndMarker = endMarker });
    }
}
