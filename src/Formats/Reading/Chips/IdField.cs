namespace Widemean.Formats.Reading;

/// <summary>A column of a table of gene annotation, or a part of one that holds ids of its own.</summary>
internal sealed class IdField(string name)
{
    public string Name => name;

    public string Key { get; } = ColumnNames.Key(name);

    public List<string> Cells { get; } = [];

    public bool HoldsNumbers => Cells.Where(IsFilled).Take(100).All(cell => CellKinds.IsNumber(cell.Split('/')[0].TrimEnd()));

    public static bool IsFilled(string cell) => cell is not ("---" or "-") && !CellKinds.IsMissing(cell);

    public void Add(InputFile file, string cell) =>
        Cells.Add(Cells.Count < file.Limits.Features ? file.Memory.Hold(cell) : throw file.TooMany(file.Limits.Features, "probe"));
}
