using Widemean.Numerics;

namespace Widemean.Formats.Reading;

/// <summary>Makes a matrix of samples out of one of cells: by summing them where the options say so, else with a sample for each.</summary>
internal static class CellSource
{
    private static readonly string Advice = $"Sum the cells of each subject with {Setting.Pseudobulk} COLUMNS";
    private const string GeneExpression = "Gene Expression";
    private const int MostOtherIds = 4;
    private const int ShortestBarcode = 14;
    private const int FewestCellsOfSubject = 5;

    public static readonly string CellsAreNotSubjects =
        $"the samples look like single cells. Cells of one subject are not independent, so testing them as subjects gives p-values far too small. {Advice}.";

    public static MatrixSource Open(InputFile file, CellMatrix matrix, MatrixReadOptions options)
    {
        if (options.SamplesIn != SampleLayout.Auto)
        {
            throw file.Fault($"its format says where the samples are. Leave out {Setting.SamplesIn}.");
        }

        var idColumns = IdColumns(file, matrix.AboutFeatures, options);
        var ids = idColumns.Select(column => Array.ConvertAll(column.Read(), file.Memory.Hold)).ToArray();
        var features = ids[0].Length;
        if (features == 0 || matrix.Cells.Length == 0)
        {
            throw file.Fault($"it has no {(features == 0 ? "features" : "cells")}.");
        }

        var isSummed = options.Pseudobulk.Count > 0;
        var groups = isSummed ? Pseudobulk.Group(file, matrix.Cells, matrix.AboutCells, options) : OneEach(file, matrix);
        file.Memory.CheckValues(2.0 * sizeof(double) * groups.Names.Length * features, isSummed ? "Sum by fewer columns." : Advice + ".");
        var sums = new CellSums(groups.SampleOfCell, groups.Names.Length, features);
        matrix.AddValues(sums);
        RefuseInfinity(file, sums, groups.Names, ids[0]);
        if (isSummed && sums.HasOtherThanCounts)
        {
            file.Note($"the values that were summed are not whole counts. Sums of normalised or logged values mean little.{matrix.CountsAdvice}");
        }

        return new(matrix.Format, groups.Names, new HeldRows(ids, sums.Samples, Genes(file, matrix.AboutFeatures, features)))
        {
            Annotations = groups.Annotations,
            IdColumns = [.. idColumns.Select(column => column.Name)],
            HoldsCells = !isSummed && (matrix.IsSingleCell || DescribesCells(groups.Annotations) || IsSparse(sums.Samples)),
        };
    }

    /// <summary>Whether the names hold the barcodes of droplets.</summary>
    public static bool AreBarcodes(IReadOnlyList<string> names) => HasBarcode(names[0]) && HasBarcode(names[^1]) && names.Count >= 20;

    private static bool HasBarcode(string name)
    {
        var run = 0;
        for (var index = 0; index < name.Length && run < ShortestBarcode; index++)
        {
            run = name[index] is 'A' or 'C' or 'G' or 'T' ? run + 1 : 0;
        }

        return run == ShortestBarcode;
    }

    private static List<Labels> IdColumns(InputFile file, List<Labels> columns, MatrixReadOptions options)
    {
        if (options.IdColumn is { } wanted)
        {
            return [columns[ColumnPlan.Find(file, [.. columns.Select(column => column.Name)], wanted)]];
        }

        var others = columns.Skip(1).Where(column => ColumnNames.NamesIds(column.Name) || ColumnNames.NamesIds(column.Name.TrimEnd('s')));
        return [columns[0], .. others.Take(options.SetMembers is null ? 0 : MostOtherIds)];
    }

    private static CellGroups OneEach(InputFile file, CellMatrix matrix)
    {
        if (matrix.Cells.Length > file.Limits.Samples)
        {
            throw file.Fault($"it has {Wording.Count(matrix.Cells.Length, "cell")}, " +
                $"and the limit is {Wording.Count(file.Limits.Samples, "sample")}. {Advice}.");
        }

        var columns = matrix.AboutCells.Select(column => (column.Name, Array.ConvertAll(column.Read(), file.Memory.Hold)));
        return CellGroups.Described(file, matrix.Cells, [.. Enumerable.Range(0, matrix.Cells.Length)], [.. columns]);
    }

    private static void RefuseInfinity(InputFile file, CellSums sums, string[] samples, string[] ids)
    {
        foreach (var (sample, values) in sums.Samples.Index())
        {
            if (Array.FindIndex(values, double.IsInfinity) is var feature and >= 0)
            {
                throw file.Fault($"the value of {CellText.Quote(ids[feature])} in {CellText.Quote(samples[sample])} is infinite. Use the raw values.");
            }
        }
    }

    // Antibodies, guides and peaks are counted on other scales, and would distort the library sizes.
    private static int[] Genes(InputFile file, List<Labels> columns, int features)
    {
        var types = columns.Find(column => column.Name is "feature_types" or "feature_type")?.Read();
        var all = Enumerable.Range(0, features);
        if (types is null || !types.Contains(GeneExpression) || Array.FindAll(types, type => type != GeneExpression) is not [_, ..] others)
        {
            return [.. all];
        }

        file.Note($"only the genes were kept, and not {Wording.Count(others.Length, "feature")} of other types: {Wording.List(others.Distinct())}.");
        return [.. all.Where(feature => types[feature] == GeneExpression)];
    }

    private static bool DescribesCells(SampleSheet? sheet) => sheet is not null && sheet.Columns.Index().Any(column => ColumnNames.Key(column.Item) switch
    {
        "leiden" or "louvain" or "seuratclusters" or "ngenesbycounts" or "ncountrna" or "barcode" => true,
        "donor" or "donorid" or "patient" or "patientid" or "subject" or "subjectid" or "individual" or "mouse" or "sample" or "sampleid" or "origident" =>
            sheet.Rows.DistinctBy(row => row[column.Index]).Count() * FewestCellsOfSubject <= sheet.Rows.Count,
        _ => false,
    });

    private static bool IsSparse(double[][] samples) =>
        samples.Length >= 100 && samples.Sum(values => (double)values.AsSpan().Count(0)) > 0.7 * samples.Length * samples[0].Length;
}
