using Widemean.Numerics;

namespace Widemean.Formats.Reading;

/// <summary>Reads a CHIP file into the gene of each mapped probe.</summary>
internal static class ChipFile
{
    private const string Subject = "CHIP file";

    public static IReadOnlyDictionary<string, string> Read(string path, ICollection<string> notes) =>
        InputFile.Open(path, Subject, InputLimits.SmallFile).Finish(Read, notes);

    public static IReadOnlyDictionary<string, string> Read(Stream stream, string name, ICollection<string> notes) =>
        InputFile.Open(stream, name, Subject, InputLimits.SmallFile).Finish(Read, notes);

    public static bool IsHeader(Row row) => Find(row, "probesetid") >= 0 && Find(row, "genesymbol") >= 0;

    public static Dictionary<string, string> Read(InputFile file)
    {
        var lines = Separators.OfTable(file);
        var rows = lines.PeekRows();
        var header = rows.Find(IsHeader) ?? throw file.Fault(
            $"a CHIP file needs the columns 'Probe Set ID' and 'Gene Symbol', but these are {Wording.List(rows[TableHead.HeaderIndex(rows)].Cells)}.");
        lines.SkipThrough(header);
        lines.Width = header.Cells.Length;
        var probe = Find(header, "probesetid");
        var symbol = Find(header, "genesymbol");
        var genes = new Dictionary<string, string>(StringComparer.Ordinal);
        var seen = new HashSet<string>(StringComparer.Ordinal);
        var repeats = 0;
        while (lines.ReadRow() is { } row)
        {
            // Surplus cells after both columns, as an unquoted title makes, shift neither.
            if ((row.Width > header.Width && Math.Max(probe, symbol) > 1) || row.Cells.Length <= probe)
            {
                throw TableHead.WrongWidth(file, row.Line, row.Width, header.Width);
            }

            if (!seen.Add(row[probe]))
            {
                repeats++;
            }
            else if (row[probe].Length > 0 && row[symbol] is not ("" or "---"))
            {
                genes[row[probe]] = seen.Count <= file.Limits.Features ? row[symbol] : throw file.TooMany(file.Limits.Features, "probe");
            }
        }

        if (repeats > 0)
        {
            file.Note($"a probe's first row counts, so {Wording.Count(repeats, "later row")} of repeated probes {(repeats == 1 ? "was" : "were")} ignored.");
        }

        return genes.Count > 0 ? genes : throw file.Fault("no probe has a gene symbol.");
    }

    private static int Find(Row row, string key) => Array.FindIndex(row.Cells, cell => ColumnNames.Key(cell) == key);
}
