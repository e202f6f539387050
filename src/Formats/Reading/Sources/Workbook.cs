using System.IO.Compression;
using System.IO.Hashing;
using System.Text;
using ExcelDataReader;
using Widemean.Numerics;

namespace Widemean.Formats.Reading;

/// <summary>The rows of one sheet of an xlsx file.</summary>
internal static class Workbook
{
    private const int MostColumns = 16_384;

    public static IEnumerable<object?[]> Rows(InputFile file, Stream stream, string? sheet)
    {
        using var reader = file.Guard(() => Open(file, stream, sheet));
        while (file.Guard(() => reader.Read() ? Cells(reader) : null) is { } row)
        {
            yield return row;
        }
    }

    private static IExcelDataReader Open(InputFile file, Stream stream, string? sheet)
    {
        stream = Prepare(file, stream);

        // The library asks for Windows-1252 whatever the file is.
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        var reader = ExcelReaderFactory.CreateOpenXmlReader(stream, new() { LeaveOpen = true });
        var names = new List<string>();
        while (sheet is not null && !sheet.Equals(reader.Name, StringComparison.OrdinalIgnoreCase))
        {
            names.Add(reader.Name);
            if (!reader.NextResult())
            {
                reader.Dispose();
                throw file.Fault($"there is no sheet '{sheet}'. {Wording.Choices(sheet, "sheets", names)}");
            }
        }

        file.Advice = sheet is null && reader.ResultsCount > 1
            ? $" Only the first sheet, {CellText.Quote(reader.Name)}, was read; for a matrix, {Setting.Sheet} chooses another."
            : "";
        return reader;
    }

    private static Stream Prepare(InputFile file, Stream stream)
    {
        using (var archive = new ZipArchive(stream, ZipArchiveMode.Read, leaveOpen: true))
        {
            if (!archive.Entries.Any(entry => entry.FullName.StartsWith("xl", StringComparison.OrdinalIgnoreCase)))
            {
                throw file.Fault("it is a zip archive, not an xlsx workbook. Unpack it, or save the table as xlsx or TSV.");
            }

            if (archive.Entries.Sum(entry => (double)entry.Length) > file.MostContainerBytes)
            {
                throw file.TooLarge(file.MostContainerBytes);
            }

            // Without its table of strings, the library would give their numbers in their place.
            var strings = archive.Entries.FirstOrDefault(entry =>
                entry.FullName.Replace('\\', '/').Equals("xl/sharedStrings.xml", StringComparison.OrdinalIgnoreCase));
            var hasStrings = strings is not null;
            file.Memory.Hold(sizeof(char) * (strings?.Length ?? 0));
            var hasErrors = false;
            foreach (var piece in archive.Entries.SelectMany(Pieces))
            {
                hasErrors |= hasStrings || piece.Span.IndexOf(" t=\"s\""u8) < 0
                    ? piece.Span.IndexOf(" t=\"e\""u8) >= 0
                    : throw new InvalidDataException("The workbook has no table of strings.");
            }

            stream = hasErrors ? WithErrorsAsText(archive, file.CreateScratch()) : stream;
        }

        stream.Position = 0;
        return stream;
    }

    // The library gives an error such as #DIV/0! as an empty cell, which would pass for a missing value.
    private static Stream WithErrorsAsText(ZipArchive archive, Stream copy)
    {
        using var patched = new ZipArchive(copy, ZipArchiveMode.Create, leaveOpen: true);
        foreach (var entry in archive.Entries)
        {
            using var target = patched.CreateEntry(entry.FullName, CompressionLevel.Fastest).Open();
            foreach (var piece in Pieces(entry))
            {
                target.Write(Encoding.Latin1.GetBytes(Encoding.Latin1.GetString(piece.Span).Replace(" t=\"e\"", " t=\"str\"", StringComparison.Ordinal)));
            }
        }

        return copy;
    }

    // The bytes of a part, cut between tags. The archive reader does not check the part's sum, so that is done here.
    private static IEnumerable<ReadOnlyMemory<byte>> Pieces(ZipArchiveEntry entry)
    {
        using var source = entry.Open();
        var buffer = new byte[1 << 16];
        var filled = 0;
        var sum = new Crc32();
        for (int count; (count = source.Read(buffer.AsSpan(filled))) > 0 || filled > 0;)
        {
            sum.Append(buffer.AsSpan(filled, count));
            filled += count;
            var cut = count > 0 && buffer.AsSpan(0, filled).LastIndexOf((byte)'<') is var tag and > 0 ? tag : filled;
            yield return buffer.AsMemory(0, cut);
            buffer.AsSpan(cut, filled - cut).CopyTo(buffer);
            filled -= cut;
        }

        if (sum.GetCurrentHashAsUInt32() != entry.Crc32)
        {
            throw new InvalidDataException("A part of the workbook has the wrong sum.");
        }
    }

    private static object?[] Cells(IExcelDataReader reader)
    {
        var cells = new object?[reader.FieldCount <= MostColumns ? reader.FieldCount : throw new InvalidDataException("A cell lies outside the sheet.")];
        for (var column = 0; column < cells.Length; column++)
        {
            cells[column] = reader.GetValue(column);
        }

        return cells;
    }
}
