using System.Globalization;
using System.IO.Compression;
using System.Security;
using System.Text;

namespace Widemean.Tests;

/// <summary>A clean TSV file, saved again as other programs and people save it.</summary>
internal static class Resaved
{
    private static readonly Dictionary<string, Func<string, byte[]>> Ways = new()
    {
        ["UTF-8 with a mark"] = text => Encoded(Encoding.UTF8, text),
        ["UTF-16"] = text => Encoded(Encoding.Unicode, text),
        ["UTF-16 big-endian"] = text => Encoded(Encoding.BigEndianUnicode, text),
        ["UTF-16 without a mark"] = Encoding.Unicode.GetBytes,
        ["UTF-32"] = text => Encoded(Encoding.UTF32, text),
        ["Windows-1252"] = text => CodePagesEncodingProvider.Instance.GetEncoding(1252).GetBytes("Grippe, été\n" + text),
        ["gzip"] = text => Gzip(Utf8(text)),
        ["gzip in two members"] = text => [.. Gzip(Utf8(text[..(text.Length / 2)])), .. Gzip(Utf8(text[(text.Length / 2)..]))],
        ["CRLF"] = text => Utf8(text.ReplaceLineEndings("\r\n")),
        ["CR"] = text => Utf8(text.ReplaceLineEndings("\r")),
        ["no last line end"] = text => Utf8(text.TrimEnd('\n')),
        ["commas"] = text => Join(text, ',', cell => cell.Contains(',') ? $"\"{cell}\"" : cell),
        ["semicolons"] = text => Join(text, ';', cell => cell.Contains(';') ? $"\"{cell}\"" : cell),
        ["semicolons and decimal commas"] = text => Join(text, ';', cell => cell.Contains(';') ? $"\"{cell}\"" : WithComma(cell)),
        ["tabs and decimal commas"] = text => Join(text, '\t', WithComma),
        ["commas and quoted decimal commas"] = text => Join(text, ',', cell => $"\"{WithComma(cell)}\""),
        ["quotes"] = text => Join(text, '\t', cell => $"\"{cell}\""),
        ["padded cells"] = text => Join(text, '\t', cell => $" {cell} "),
        ["trailing separators"] = text => Utf8(text.Replace("\n", "\t\t\n", StringComparison.Ordinal)),
        ["a title"] = text => Utf8("Influenza challenge, second cohort\t\t\n\t\t\n" + text),
        ["comments"] = text => Utf8("# Exported in 2020; see the lab book\n#\n" + text),
        ["empty rows"] = text => Utf8("\n" + text.Insert(text.IndexOf('\n', text.Length / 2), "\n\n  \n\t\t") + "\t\t\t\n\n"),
        ["xlsx"] = text => Xlsx(("Data", text)),
        ["xlsx with a title"] = text => Xlsx(("Data", "Influenza challenge\n\n" + text), ("Notes", "none")),
    };

    public static TheoryData<string> Names => [.. Ways.Keys];

    public static byte[] As(string way, string text) => Ways[way](text);

    public static byte[] Utf8(string text) => Encoding.UTF8.GetBytes(text);

    public static byte[] Gzip(byte[] bytes)
    {
        var packed = new MemoryStream();
        using (var packer = new GZipStream(packed, CompressionLevel.Fastest))
        {
            packer.Write(bytes);
        }

        return packed.ToArray();
    }

    /// <summary>A workbook with a sheet for each table. Numbers and errors are stored as such, text in the shared table.</summary>
    public static byte[] Xlsx(params (string Name, string Table)[] sheets)
    {
        const string Main = "xmlns=\"http://schemas.openxmlformats.org/spreadsheetml/2006/main\"";
        const string Relations = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
        var strings = new Dictionary<string, int>();
        var bytes = new MemoryStream();
        using (var zip = new ZipArchive(bytes, ZipArchiveMode.Create))
        {
            Add("xl/workbook.xml", $"<workbook {Main} xmlns:r=\"{Relations}\"><sheets>" +
                string.Concat(sheets.Select((sheet, n) => $"<sheet name=\"{sheet.Name}\" sheetId=\"{n + 1}\" r:id=\"r{n}\"/>")) + "</sheets></workbook>");
            Add("xl/_rels/workbook.xml.rels", "<Relationships xmlns=\"http://schemas.openxmlformats.org/package/2006/relationships\">" +
                string.Concat(sheets.Select((_, n) => $"<Relationship Id=\"r{n}\" Type=\"{Relations}/worksheet\" Target=\"worksheets/sheet{n}.xml\"/>")) +
                "</Relationships>");
            foreach (var (n, sheet) in sheets.Index())
            {
                var rows = Cells(sheet.Table).Select((cells, row) =>
                    $"<row r=\"{row + 1}\">{string.Concat(cells.Select((cell, column) => Cell(cell, $"{Letters(column)}{row + 1}", strings)))}</row>");
                Add($"xl/worksheets/sheet{n}.xml", $"<worksheet {Main}><sheetData>{string.Concat(rows)}</sheetData></worksheet>");
            }

            Add("xl/sharedStrings.xml", $"<sst {Main}>{string.Concat(strings.Keys.Select(text => $"<si><t>{SecurityElement.Escape(text)}</t></si>"))}</sst>");

            void Add(string name, string xml)
            {
                var entry = zip.CreateEntry(name, CompressionLevel.Fastest);
                entry.LastWriteTime = new(2020, 1, 1, 0, 0, 0, TimeSpan.Zero);
                using var part = entry.Open();
                part.Write(Utf8(xml));
            }
        }

        return bytes.ToArray();
    }

    private static string Cell(string cell, string place, Dictionary<string, int> strings) => cell switch
    {
        "" => "",
        "#N/A" or "#DIV/0!" => $"<c r=\"{place}\" t=\"e\"><f>1/0</f><v>{cell}</v></c>",
        _ when IsNumber(cell) => $"<c r=\"{place}\"><v>{cell}</v></c>",
        _ => $"<c r=\"{place}\" t=\"s\"><v>{(strings.TryAdd(cell, strings.Count) ? strings.Count - 1 : strings[cell])}</v></c>",
    };

    private static string Letters(int column) => (column >= 26 ? Letters((column / 26) - 1) : "") + (char)('A' + (column % 26));

    private static bool IsNumber(string cell) => double.TryParse(cell, NumberStyles.Float, CultureInfo.InvariantCulture, out var value) && double.IsFinite(value);

    private static string WithComma(string cell) => IsNumber(cell) ? cell.Replace('.', ',') : cell;

    private static byte[] Encoded(Encoding encoding, string text) => [.. encoding.Preamble, .. encoding.GetBytes(text)];

    private static IEnumerable<string[]> Cells(string text) => text.TrimEnd('\n').Split('\n').Select(line => line.Split('\t'));

    private static byte[] Join(string text, char separator, Func<string, string> write) =>
        Utf8(string.Concat(Cells(text).Select(cells => string.Join(separator, cells.Select(write)) + "\n")));
}
