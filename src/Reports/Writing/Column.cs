namespace Widemean.Reports.Writing;

/// <summary>A column of a table. Text is made safe and aligned left; a number is trusted and aligned right.</summary>
internal sealed record Column<TRow>(string Name, Func<TRow, string> Cell, bool IsText = false);
