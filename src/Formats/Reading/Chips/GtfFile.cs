using System.Text;

namespace Widemean.Formats.Reading;

/// <summary>Reads the ids and names of genes and transcripts from the attributes of a GTF or GFF3 file.</summary>
internal static class GtfFile
{
    private const int Cells = 9;

    private static readonly string[] Attributes = ["gene_id", "transcript_id", "gene_name", "GeneID"];

    public static bool Starts(InputFile file) => file.Container == Container.Text
        && file.Lines.PeekLines(1).Find(line => line[0] != '#') is { } first
        && Encoding.Latin1.GetString(first, 0, Math.Min(first.Length, 1 << 12)).Split('\t') is [_, _, _, var start, var end, _, "+" or "-" or ".", _, _, ..]
        && CellKinds.Of(start) == CellKind.Integer && CellKinds.Of(end) == CellKind.Integer;

    public static List<IdField> Read(InputFile file)
    {
        var lines = file.Lines;
        var fields = Attributes.Select(name => new IdField(name)).ToList();
        var seen = new HashSet<(string Gene, string Transcript)>();
        var hasTranscripts = false;
        for (; lines.TryRead(out var line) && !lines.Bytes(line).StartsWith("##FASTA"u8); lines.Release())
        {
            var text = lines.Bytes(line);
            if (text[0] == '#')
            {
                continue;
            }

            if (text.Count((byte)'\t') < Cells - 1)
            {
                throw file.Fault(line.Number, $"a line of a GTF file has {Cells} cells, separated by tabs, and this one has fewer. Is the file cut short?");
            }

            // Most lines are exons and their parts, which add nothing where transcripts have lines of their own.
            var type = From(text, 2);
            hasTranscripts |= type.StartsWith("transcript\t"u8);
            if (hasTranscripts && !type.StartsWith("transcript\t"u8) && !type.StartsWith("gene\t"u8) && text.Contains((byte)'"'))
            {
                continue;
            }

            var values = Values(file.Text.Decode(From(text, Cells - 1), quoted: false, line.Number), isGene: type.StartsWith("gene\t"u8));
            if (values[0].Length + values[1].Length > 0 && seen.Add((values[0], values[1])))
            {
                foreach (var (field, value) in fields.Zip(values))
                {
                    field.Add(file, value);
                }
            }
        }

        return fields.FindAll(field => field.Cells.Exists(IdField.IsFilled));
    }

    private static ReadOnlySpan<byte> From(ReadOnlySpan<byte> line, int cell)
    {
        for (var skipped = 0; skipped < cell; skipped++)
        {
            line = line[(line.IndexOf((byte)'\t') + 1)..];
        }

        return line;
    }

    // GTF writes: gene_id "A"; GFF3 writes: gene_id=A; RefSeq calls the symbol gene, and Ensembl's GFF3 calls it Name.
    private static string[] Values(string attributes, bool isGene)
    {
        string[] values = ["", "", "", ""];
        foreach (var attribute in attributes.Split(';', StringSplitOptions.TrimEntries))
        {
            if (attribute.Split([' ', '='], 2) is not [var key, var quoted])
            {
                continue;
            }

            var value = quoted.Trim(' ', '"');
            var place = key switch
            {
                "gene_id" => 0,
                "transcript_id" => 1,
                "gene_name" or "gene" or "gene_symbol" => 2,
                "Name" when isGene => 2,
                "db_xref" when value.StartsWith("GeneID:", StringComparison.Ordinal) => 3,
                _ => -1,
            };
            if (place >= 0 && values[place].Length == 0)
            {
                values[place] = place == 3 ? value["GeneID:".Length..] : value;
            }
        }

        return values;
    }
}
