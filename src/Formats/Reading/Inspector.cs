namespace Widemean.Formats.Reading;

internal enum FileKind
{
    Matrix,
    Samples,
    Sets,
    Chip,
}

/// <summary>Reads a file of any kind just as an analysis would, to show what was understood.</summary>
internal static class Inspector
{
    public static FileSummary Inspect(string path, FileKind? kind, MatrixReadOptions options, CancellationToken cancellation)
    {
        using var file = InputFile.Open(path, "file", options.Limits);
        file.Cancellation = cancellation;
        file.Sheet = options.Sheet;
        var isMatrix = options is not { IdColumn: null, SamplesIn: SampleLayout.Auto, Layer: null, Pseudobulk: [] }
            || file.Container is not (Container.Text or Container.Workbook);
        FileSummary summary = (kind ?? (isMatrix ? FileKind.Matrix : KindOf(file))) switch
        {
            FileKind.Samples => new SheetSummary(ClsFile.Starts(file) ? "CLS" : "sample sheet", SampleSheetFile.Read(file)),
            FileKind.Sets when new GeneSetFile(file) is var sets => new SetsSummary(sets.Format, sets.Sets),
            FileKind.Chip => new ChipSummary(ChipFile.Read(file, new())),
            _ => Summarize(file, options, cancellation),
        };
        return summary with { Notes = file.Notes() };
    }

    private static MatrixSummary Summarize(InputFile file, MatrixReadOptions options, CancellationToken cancellation)
    {
        using var matrix = MatrixFile.Open(file, options with { TakesRankedList = true });
        var tally = new ValueTally();
        foreach (var block in matrix.ReadBlocks(cancellation))
        {
            tally.Add(block);
        }

        return new(matrix.Format, matrix.Info.FeatureIds, matrix.SampleNames, matrix.Info.Annotations, tally);
    }

    private static FileKind KindOf(InputFile file)
    {
        if (ClsFile.Starts(file))
        {
            return FileKind.Samples;
        }

        if (SetJson.Starts(file))
        {
            return FileKind.Sets;
        }

        if (AnnotationTable.IsPlatform(file) || GtfFile.Starts(file))
        {
            return FileKind.Chip;
        }

        if (file.HasExtension(".rnk") || MatrixMarket.Starts(MatrixFile.FirstLine(file)) || MatrixFile.Announced(file) is not null)
        {
            return FileKind.Matrix;
        }

        var rows = file.Lines.PeekRows();
        return rows.Exists(AnnotationTable.IsChipHeader) || rows[0][0] == "#tax_id" ? FileKind.Chip
            : file.HasExtension(".gmt") || file.HasExtension(".gmx") || file.HasExtension(".grp") ? FileKind.Sets
            : KindOfTable(rows[TableHead.HeaderIndex(rows)..]);
    }

    // A matrix is mostly numbers. A sheet has a column of repeated labels, or a usual name in its header; gene sets are ragged, or have neither.
    private static FileKind KindOfTable(List<Row> table)
    {
        var header = table[0];
        var rows = table[1..];
        var isRagged = rows.Count(row => row.Width > header.Width + 1 || row.Cells.Length < header.Width) > 1 + (rows.Count / 4);
        var second = new ColumnProfile(rows, 1);
        var isList = rows.Count > 0 && table.TrueForAll(row => row.Width <= 1);
        if (isList || (isRagged && (second.IsText || second.IsEmpty)))
        {
            return FileKind.Sets;
        }

        var columns = Enumerable.Range(1, Math.Max(0, header.Width - 1)).Select(column => new ColumnProfile(rows, column)).ToList();
        var texts = columns.Count(column => column.IsText);
        var numbers = columns.Count(column => !column.IsText && !column.IsEmpty);
        var namesSamples = ColumnNames.Key(header[0]).StartsWith("sample", StringComparison.Ordinal)
            || header.Cells.Any(name => ColumnNames.Key(name) == "group");
        var namesFeatures = ColumnNames.NamesIds(header[0]) && ColumnNames.Key(header[0]) is ['g' or 'f', ..] or ['p', 'r', ..];
        return rows.Count == 0 || (numbers > 0 && namesFeatures && !namesSamples) || numbers > (namesSamples ? 5 : 1) * texts ? FileKind.Matrix
            : namesSamples || numbers > 0 || rows.Count < 2 || rows[0].Cells.Distinct().Count() > 1 ? FileKind.Samples
            : FileKind.Sets;
    }
}
