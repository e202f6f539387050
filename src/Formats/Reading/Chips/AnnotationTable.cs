using Widemean.Numerics.Identifiers;

namespace Widemean.Formats.Reading;

/// <summary>Reads the columns of a CHIP file, a GEO platform file, a BioMart export, NCBI's gene_info, or any table like them.</summary>
internal static class AnnotationTable
{
    private const int MostColumns = 1000;
    private const int LongestList = 200;
    private const string Several = Spellings.Several;

    public static bool IsChipHeader(Row row) => Find(row, "probesetid") >= 0 && Find(row, "genesymbol") >= 0;

    /// <summary>Whether it is one of GEO's files about a platform, which start as its data sets do.</summary>
    public static bool IsPlatform(InputFile file) => file.Lines.PeekLines(1) is [var line, ..]
        && (line.AsSpan().StartsWith("^Annotation"u8) || line.AsSpan().StartsWith("^PLATFORM"u8) || line.AsSpan().StartsWith("#ID = "u8));

    public static List<IdField> Read(InputFile file)
    {
        var isSoft = SkipSoftHead(file);
        var lines = Separators.OfTable(file);
        var header = Header(lines);
        var isChip = IsChipHeader(header);
        var probe = Find(header, "probesetid");
        var symbol = Find(header, "genesymbol");
        lines.Width = header.Cells.Length;
        var parts = header.Width <= MostColumns
            ? header.Take(header.Width).SelectMany((name, column) => Parts(name, column, keepsAll: column == probe || column == symbol)).ToList()
            : throw file.TooMany(MostColumns, "column");
        for (; lines.TryRead(out var line) && !(isSoft && lines.Bytes(line)[0] == '!'); lines.Release())
        {
            // Surplus cells after both columns of a CHIP file, as an unquoted title makes, shift neither.
            var row = lines.Split(line);
            if ((row.Width > header.Width && !(isChip && Math.Max(probe, symbol) <= 1)) || (isChip && row.Cells.Length <= probe))
            {
                throw TableHead.WrongWidth(file, row.Line, row.Width, header.Width);
            }

            foreach (var part in parts)
            {
                part.Field.Add(file, part.Take(row[part.Column]));
            }
        }

        return parts.ConvertAll(part => part.Field);
    }

    private static int Find(Row row, string key) => Array.FindIndex(row.Cells, cell => ColumnNames.Key(cell) == key);

    private static bool SkipSoftHead(InputFile file)
    {
        var lines = file.Lines;
        var isSoft = lines.PeekLines(1) is [[(byte)'^' or (byte)'!', ..], ..];
        while (isSoft && lines.PeekLines(1) is [[(byte)'^' or (byte)'!' or (byte)'#', ..], ..] && lines.TryRead(out _))
        {
            lines.Release();
        }

        return isSoft;
    }

    // NCBI writes its header as a comment, and R leaves out the name of the first column.
    private static Row Header(LineReader lines)
    {
        var rows = lines.PeekRows();
        var index = rows.FindIndex(IsChipHeader);
        if (index < 0)
        {
            index = Math.Max(0, rows.FindIndex(row => !row.IsComment && row.Filled > 1));
            var followsHeader = index > 0 && rows[index - 1] is { IsComment: true, Filled: > 1 } comment && comment.Cells.Length == rows[index].Cells.Length
                && !Array.Exists(rows[index].Cells, ColumnNames.NamesIds);
            index -= followsHeader ? 1 : 0;
        }

        var header = rows[index];
        var body = rows[(index + 1)..];
        lines.SkipThrough(header);
        var lacksFirstName = !IsChipHeader(header) && body.Count > 0 && body.TrueForAll(row => row.Cells.Length == header.Cells.Length + 1);
        return lacksFirstName ? new(["", .. header.Cells], header.Line) : header;
    }

    private static IEnumerable<Part> Parts(string name, int column, bool keepsAll) => ColumnNames.Key(name) switch
    {
        "geneassignment" =>
        [
            new(new($"{name} symbol"), column, cell => Assigned(cell, 1)),
            new(new($"{name} Entrez id"), column, cell => Assigned(cell, 4)),
        ],
        "dbxrefs" => [new(new($"{name} Ensembl id"), column, EnsemblReferences)],
        _ => [new(new(name), column, keepsAll ? cell => cell : WithoutProse)],
    };

    // Affymetrix writes "accession // symbol // title // band // Entrez id" for each transcript.
    private static string Assigned(string cell, int place) => string.Join(
        $" {Several} ",
        cell.Split(Several).Select(record => record.Split("//", StringSplitOptions.TrimEntries).ElementAtOrDefault(place) ?? "")
            .Where(IdField.IsFilled).Distinct());

    private static string EnsemblReferences(string cell) =>
        string.Join('|', cell.Split('|').Select(reference => reference.Split(':', 2)).Where(pair => pair is ["Ensembl", _]).Select(pair => pair[1]));

    // Titles and GO terms are most of a platform's bytes, and are never ids.
    private static string WithoutProse(string cell)
    {
        var first = cell.AsSpan(0, cell.IndexOf(Several, StringComparison.Ordinal) is var end and >= 0 ? end : cell.Length).Trim();
        return first.Count(' ') > 1 || first.Length > LongestList ? "" : cell.Length > LongestList ? first.ToString() : cell;
    }

    private sealed record Part(IdField Field, int Column, Func<string, string> Take);
}
