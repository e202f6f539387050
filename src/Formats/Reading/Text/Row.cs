namespace Widemean.Formats.Reading;

/// <summary>The cells of a line, as text.</summary>
internal sealed class Row
{
    public Row(string[] cells, long line)
    {
        Cells = cells;
        Line = line;
        for (var column = 0; column < cells.Length; column++)
        {
            if (cells[column].Length > 0)
            {
                Filled++;
                Width = column + 1;
            }
        }
    }

    public string[] Cells { get; }

    public long Line { get; }

    /// <summary>How many cells are not empty.</summary>
    public int Filled { get; }

    /// <summary>How many cells there are without trailing empty ones.</summary>
    public int Width { get; }

    public bool IsComment => this[0].StartsWith('#');

    /// <summary>A cell; those past the end are empty.</summary>
    public string this[int column] => column < Cells.Length ? Cells[column] : "";

    /// <summary>The first <paramref name="count"/> cells.</summary>
    public string[] Take(int count)
    {
        var cells = new string[count];
        for (var column = 0; column < count; column++)
        {
            cells[column] = this[column];
        }

        return cells;
    }
}
