using System.Globalization;
using System.IO.Compression;
using System.Text;
using System.Text.RegularExpressions;
using System.Xml;
using Widemean.Numerics;

namespace Widemean.Reports.Writing;

/// <summary>
/// Writes a table as an xlsx workbook whose text cells are typed as text, so that no name becomes a date or a formula.
/// One plain sheet is a few short parts; written by hand they hold no time stamp, and the same results give the same bytes.
/// </summary>
internal sealed partial class WorkbookSink(Stream stream) : TableSink
{
    private const int MostRows = 1_048_576;
    private const int MostColumns = 16_384;
    private const int LongestText = 32_767;
    private const string TextStyle = "1";
    private const string HeaderStyle = "2";
    private const string Main = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";
    private const string Package = "http://schemas.openxmlformats.org/package/2006";
    private const string Relations = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
    private const string ContentType = "application/vnd.openxmlformats-officedocument.spreadsheetml";

    private static readonly (string Name, string Xml)[] FixedParts =
    [
        ("[Content_Types].xml", $"""
            <Types xmlns="{Package}/content-types">
            <Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>
            <Default Extension="xml" ContentType="application/xml"/>
            <Override PartName="/xl/workbook.xml" ContentType="{ContentType}.sheet.main+xml"/>
            <Override PartName="/xl/styles.xml" ContentType="{ContentType}.styles+xml"/>
            <Override PartName="/xl/worksheets/sheet1.xml" ContentType="{ContentType}.worksheet+xml"/>
            </Types>
            """),
        ("_rels/.rels", $"""
            <Relationships xmlns="{Package}/relationships">
            <Relationship Id="rId1" Type="{Relations}/officeDocument" Target="xl/workbook.xml"/>
            </Relationships>
            """),
        ("xl/workbook.xml", $"""
            <workbook xmlns="{Main}" xmlns:r="{Relations}">
            <bookViews><workbookView/></bookViews><sheets><sheet name="results" sheetId="1" r:id="rId1"/></sheets>
            </workbook>
            """),
        ("xl/_rels/workbook.xml.rels", $"""
            <Relationships xmlns="{Package}/relationships">
            <Relationship Id="rId1" Type="{Relations}/worksheet" Target="worksheets/sheet1.xml"/>
            <Relationship Id="rId2" Type="{Relations}/styles" Target="styles.xml"/>
            </Relationships>
            """),

        // Number format 49 is "Text", which keeps a cell text even when it is edited.
        ("xl/styles.xml", $"""
            <styleSheet xmlns="{Main}">
            <fonts count="2"><font><sz val="11"/><name val="Calibri"/></font><font><b/><sz val="11"/><name val="Calibri"/></font></fonts>
            <fills count="2"><fill><patternFill patternType="none"/></fill><fill><patternFill patternType="gray125"/></fill></fills>
            <borders count="1"><border><left/><right/><top/><bottom/><diagonal/></border></borders>
            <cellStyleXfs count="1"><xf numFmtId="0" fontId="0" fillId="0" borderId="0"/></cellStyleXfs>
            <cellXfs count="3">
            <xf numFmtId="0" fontId="0" fillId="0" borderId="0" xfId="0"/>
            <xf numFmtId="49" fontId="0" fillId="0" borderId="0" xfId="0" applyNumberFormat="1"/>
            <xf numFmtId="49" fontId="1" fillId="0" borderId="0" xfId="0" applyNumberFormat="1" applyFont="1"/>
            </cellXfs>
            <cellStyles count="1"><cellStyle name="Normal" xfId="0" builtinId="0"/></cellStyles>
            </styleSheet>
            """),
    ];

    public override void WriteTable(IEnumerable<TableCell[]> rows)
    {
        var table = rows.Take(MostRows + 1).ToList();
        if (table.Count > MostRows || table[0].Length > MostColumns)
        {
            throw new InputException(
                $"An xlsx sheet holds at most {Wording.Count(MostRows, "row")} and {Wording.Count(MostColumns, "column")}. Write these results as TSV.");
        }

        using var archive = new ZipArchive(stream, ZipArchiveMode.Create, leaveOpen: true);
        foreach (var (name, content) in FixedParts)
        {
            WritePart(archive, name, xml => xml.WriteRaw(content));
        }

        WritePart(archive, "xl/worksheets/sheet1.xml", xml => WriteSheet(xml, table));
    }

    private static void WritePart(ZipArchive archive, string name, Action<XmlWriter> write)
    {
        var entry = archive.CreateEntry(name);
        entry.LastWriteTime = new(1980, 1, 1, 0, 0, 0, TimeSpan.Zero);
        var settings = new XmlWriterSettings { Encoding = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false), NewLineChars = "\n", CloseOutput = true };
        using var xml = XmlWriter.Create(entry.Open(), settings);
        xml.WriteStartDocument(standalone: true);
        write(xml);
    }

    private static void WriteSheet(XmlWriter xml, List<TableCell[]> table)
    {
        var letters = table[0].Select((_, column) => Letters(column)).ToArray();
        xml.WriteStartElement("worksheet", Main);
        xml.WriteRaw(FormattableString.Invariant($"""<dimension ref="A1:{letters[^1]}{table.Count}"/>"""));
        xml.WriteRaw("""<sheetViews><sheetView workbookViewId="0"><pane ySplit="1" topLeftCell="A2" state="frozen"/></sheetView></sheetViews><cols>""");
        for (var column = 0; column < letters.Length; column++)
        {
            var width = Math.Clamp(table.Take(100).Max(row => row[column].IsText ? row[column].Text.Length : 0) + 2, 13, 60);
            xml.WriteRaw(FormattableString.Invariant($"""<col min="{column + 1}" max="{column + 1}" width="{width}" customWidth="1"/>"""));
        }

        xml.WriteRaw("</cols>");
        xml.WriteStartElement("sheetData", Main);
        foreach (var (index, row) in table.Index())
        {
            var number = (index + 1).ToString(CultureInfo.InvariantCulture);
            xml.WriteStartElement("row", Main);
            xml.WriteAttributeString("r", number);
            foreach (var (column, cell) in row.Index().Where(cell => cell.Item is not ({ Text: "" } or { Text: "NA", IsText: false })))
            {
                WriteCell(xml, letters[column] + number, cell, index == 0 ? HeaderStyle : TextStyle);
            }

            xml.WriteEndElement();
        }

        xml.WriteEndDocument();
    }

    private static void WriteCell(XmlWriter xml, string place, TableCell cell, string textStyle)
    {
        xml.WriteStartElement("c", Main);
        xml.WriteAttributeString("r", place);
        if (!cell.IsText && FitsSpreadsheet(cell.Text))
        {
            xml.WriteElementString("v", Main, cell.Text);
        }
        else
        {
            xml.WriteAttributeString("s", textStyle);
            xml.WriteAttributeString("t", "inlineStr");
            xml.WriteStartElement("is", Main);
            xml.WriteElementString("t", Main, Escape(Tables.Shorten(SafeText.ForTerminal(cell.Text), LongestText)));
            xml.WriteEndElement();
        }

        xml.WriteEndElement();
    }

    // A spreadsheet would show a p-value below the range of a double as 0, so that stays text.
    private static bool FitsSpreadsheet(string number) => double.TryParse(number, NumberStyles.Float, CultureInfo.InvariantCulture, out var value)
        && (double.IsNormal(value) || (value == 0 && !number.Contains('e')));

    // The format reads _x0041_ as "A", and XML cannot hold every character. A lone surrogate is replaced on its way through UTF-8.
    private static string Escape(string text)
    {
        var valid = Encoding.UTF8.GetString(Encoding.UTF8.GetBytes(text)).Replace('\ufffe', '\ufffd').Replace('\uffff', '\ufffd');
        return EscapeStart().Replace(valid, "_x005F_");
    }

    [GeneratedRegex("_(?=x[0-9A-Fa-f]{4}_)")]
    private static partial Regex EscapeStart();

    private static string Letters(int column) => (column < 26 ? "" : Letters((column / 26) - 1)) + (char)('A' + (column % 26));
}
