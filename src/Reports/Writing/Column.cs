namespace Widemean.Reports.Writing;

/// <summary>A column of a table. Text is made safe and aligned left; a number is trusted and aligned right.</summary>
internal sealed record Column<TRow>(string Name, Func<TRow, string> Cell, bool IsText = false)
{
    /// <summary>For a column of both numbers and text: the rows in which it holds text.</summary>
    public Predicate<TRow>? TextRows { get; init; }

    public bool HasTextIn(TRow row) => IsText || TextRows?.Invoke(row) == true;
}
