namespace Widemean.Formats.Reading;

/// <summary>The layout of one sample's file of counts.</summary>
/// <param name="Program">What wrote it.</param>
/// <param name="Rank">Where a folder has several kinds, the one with the lowest is read: genes before transcripts, known programs before plain tables.</param>
/// <param name="Header">Its header, if it has one.</param>
/// <param name="Counts">The column of counts, or STAR's three: unstranded, forward and reverse.</param>
internal sealed record CountFile(string Program, int Rank, Row? Header, int[] Counts)
{
    public const int OfTranscripts = 3;

    private const int OfEstimatedGenes = 1;
    private const int OfCountedGenes = 2;
    private const int OfPlainTable = 4;

    /// <summary>The layout that the first lines show, or null if this is some other file.</summary>
    public static CountFile? Of(InputFile file)
    {
        var rows = file.Container == Container.Text ? Separators.OfTable(file).PeekRows(8).FindAll(row => !row.IsComment) : [];
        if (rows.Count < 2)
        {
            return null;
        }

        var first = rows[0];
        var ofSalmon = Path.GetFileName(file.Name).Contains("genes.sf", StringComparison.Ordinal) ? OfEstimatedGenes : OfTranscripts;
        return first.Cells switch
        {
            ["Name", "Length", "EffectiveLength", "TPM", "NumReads"] => new("salmon", ofSalmon, first, [4]),
            ["target_id", "length", "eff_length", "est_counts", ..] => new("kallisto", OfTranscripts, first, [3]),
            ["gene_id", _, _, _, "expected_count", ..] => new("RSEM", OfEstimatedGenes, first, [4]),
            ["transcript_id", _, _, _, "expected_count", ..] => new("RSEM", OfTranscripts, first, [4]),
            ["N_unmapped", _, _, _] => new("STAR", OfCountedGenes, null, [1, 2, 3]),
            ["gene_id", _, _, "unstranded", "stranded_first", "stranded_second", ..] => new("STAR", OfCountedGenes, first, [3, 4, 5]),
            ["Geneid", "Chr", "Start", "End", "Strand", "Length", _] => new("featureCounts", OfCountedGenes, first, [6]),
            _ => Plain(rows),
        };
    }

    /// <summary>The ids, and each column of counts.</summary>
    public (List<string> Ids, double[][] Counts) Read(InputFile file)
    {
        const int RowsAtOnce = 1 << 12;
        var lines = file.Lines;
        var width = Header?.Width ?? Counts[^1] + 1;
        if (Header is not null)
        {
            lines.SkipThrough(Header);
        }

        int[] roles = [ColumnPlan.Id, .. Enumerable.Range(1, width - 1).Select(column => Counts.Contains(column) ? ColumnPlan.Value : ColumnPlan.Skip)];
        var rows = new TextRows(file, new(Header?.Take(width) ?? [.. roles.Select(_ => "")], roles), new('.', isSettled: true), threads: 1);
        var ids = new List<string>();
        var columns = Array.ConvertAll(Counts, _ => new List<double>());
        var values = new double[RowsAtOnce * Counts.Length];
        for (int count; (count = rows.Read(values, RowsAtOnce, [ids])) > 0;)
        {
            for (var index = 0; index < count * Counts.Length; index++)
            {
                columns[index % Counts.Length].Add(values[index]);
            }
        }

        return (ids, Array.ConvertAll(columns, column => column.ToArray()));
    }

    // HTSeq writes an id, perhaps a name, and a count. A sample sheet and featureCounts' summary have that shape too.
    private static CountFile? Plain(List<Row> rows)
    {
        var last = rows[1].Width - 1;
        var key = ColumnNames.Key(rows[0][0]);
        var isHeaded = !CellKinds.IsNumber(rows[0][Math.Max(0, last)]);
        var fits = last is 1 or 2 && rows[0].Width == last + 1 && !key.StartsWith("sample", StringComparison.Ordinal) && key != "status"
            && rows.Skip(1).All(row => row.Width == last + 1 && !row[0].Contains(' ') && CellKinds.IsNumber(row[last]))
            && (last == 1 || !CellKinds.IsNumber(rows[1][1]));
        return fits ? new("HTSeq", OfPlainTable, isHeaded ? rows[0] : null, [last]) : null;
    }
}
