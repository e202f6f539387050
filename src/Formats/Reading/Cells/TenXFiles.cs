using Widemean.Numerics;

namespace Widemean.Formats.Reading;

/// <summary>Matrix Market files with their lists of features and barcodes beside them, as Cell Ranger, STARsolo and GEO keep them.</summary>
internal static class TenXFiles
{
    private static readonly string[] FeatureLists = ["features.tsv", "genes.tsv", "features.txt", "genes.txt"];
    private static readonly string[] CellLists = ["barcodes.tsv", "barcodes.txt", "cells.tsv"];
    private static readonly string[] FeatureColumns = ["gene_id", "gene_name", "feature_type"];

    public static bool IsMatrix(string path) => path.EndsWith(".mtx", StringComparison.OrdinalIgnoreCase)
        || path.EndsWith(".mtx.gz", StringComparison.OrdinalIgnoreCase);

    /// <summary>One matrix, which may come through a pipe.</summary>
    public static CellMatrix Read(InputFile file)
    {
        var values = new MatrixMarket(file);
        var names = Lists.Beside(file, file.Location, values);
        return Matrix(names, names.Cells, [], sums => values.AddTo(sums, names.CellsAreRows));
    }

    /// <summary>The matrices of a folder. Where there are several, each gives its cells the column <c>sample</c>.</summary>
    public static CellMatrix Read(InputFile folder, List<string> paths, SampleSheet? sheet)
    {
        // Beside the droplets that hold cells, Cell Ranger keeps all of them.
        if (paths.FindAll(path => Path.GetRelativePath(folder.Location!, path).Contains("filtered", StringComparison.Ordinal)) is [_, ..] filtered
            && 2 * filtered.Count == paths.Count)
        {
            folder.Note("only the filtered matrices were read.");
            paths = filtered;
        }

        var lists = new List<Lists>();
        foreach (var path in paths)
        {
            using var part = folder.OpenPart(path);
            var names = Lists.Beside(folder, path, new(part), lists.FirstOrDefault());
            lists.Add(names);
        }

        if (paths.Count == 1)
        {
            return Matrix(lists[0], lists[0].Cells, [], sums => AddAll(folder, paths, lists, sums));
        }

        var samples = FolderFiles.SampleNames(folder, paths, sheet);
        string[] cells = [.. lists.SelectMany((names, file) => names.Cells.Select(cell => folder.Memory.Hold($"{samples[file]}_{cell}")))];
        var ofCells = new Labels("sample", () => [.. lists.SelectMany((names, file) => names.Cells.Select(_ => samples[file]))]);
        return Matrix(lists[0], cells, [ofCells], sums => AddAll(folder, paths, lists, sums));
    }

    private static CellMatrix Matrix(Lists names, string[] cells, List<Labels> aboutCells, Action<CellSums> addValues)
    {
        var columns = FeatureColumns.Take(Math.Max(1, names.Features.FirstOrDefault()?.Width ?? 0))
            .Select((name, column) => new Labels(name, () => [.. names.Features.Select(row => row[column])]));
        return new("Matrix Market", cells, aboutCells, [.. columns], addValues) { IsSingleCell = names.HasBarcodes };
    }

    private static void AddAll(InputFile folder, List<string> paths, List<Lists> lists, CellSums sums)
    {
        foreach (var (path, names) in paths.Zip(lists))
        {
            using var part = folder.OpenPart(path);
            new MatrixMarket(part).AddTo(sums, names.CellsAreRows);
            sums.FirstCell += names.Cells.Length;
        }
    }

    private sealed record Lists(List<Row> Features, string[] Cells, bool CellsAreRows, bool HasBarcodes)
    {
        public static Lists Beside(InputFile file, string? path, MatrixMarket values, Lists? earlier = null)
        {
            var features = Find(file, path, FeatureLists);
            var cells = Find(file, path, CellLists);
            bool Fits(List<Row>? list, int count) => list is null || list.Count == count || list.Count == count + 1;
            var cellsAreRows = !(Fits(features, values.Rows) && Fits(cells, values.Columns));
            if (cellsAreRows && !(Fits(features, values.Columns) && Fits(cells, values.Rows)))
            {
                throw file.Fault($"{Path.GetFileName(path)} has {Wording.Count(values.Rows, "row")} and {Wording.Count(values.Columns, "column")}, " +
                    $"but the lists beside it have {Wording.Count(features?.Count ?? 0, "feature")} and {Wording.Count(cells?.Count ?? 0, "barcode")}.");
            }

            var hasBarcodes = cells is not null;
            features = Sized(file, features, cellsAreRows ? values.Columns : values.Rows, "features");
            cells = Sized(file, cells, cellsAreRows ? values.Rows : values.Columns, "barcodes");
            if (earlier is not null && !earlier.Features.Select(row => row[0]).SequenceEqual(features.Select(row => row[0])))
            {
                throw file.Fault($"the features of {path} are not those of the matrices before it. Count all samples against one reference.");
            }

            return new(earlier?.Features ?? features, [.. cells.Select(row => file.Memory.Hold(row[0]))], cellsAreRows, hasBarcodes);
        }

        // A list that is one line too long has a header.
        private static List<Row> Sized(InputFile file, List<Row>? list, int count, string name)
        {
            if (list is not null)
            {
                return list.Count == count || IsHeader(list[0]) ? list[^count..]
                    : throw file.Fault($"its list of {name} has {Wording.Count(list.Count, "line")}, but the matrix has {count}. Download both again.");
            }

            file.Note($"the {name} were numbered, since no {name}.tsv was found beside the values. To have it read, give the path of their folder.");
            file.Memory.Hold(4 * MemoryBudget.CostOf("1234567") * count);
            return MatrixSource.Numbered(count).ConvertAll(number => new Row([number], 0));
        }

        private static bool IsHeader(Row row) => ColumnNames.NamesIds(row[0]) || ColumnNames.Key(row[0]) is "" or "x" or "barcode" or "barcodes" or "cell";

        // GEO puts the name of the sample before each of the three.
        private static List<Row>? Find(InputFile file, string? matrix, string[] names)
        {
            if (matrix is null)
            {
                return null;
            }

            var stem = Path.GetFileName(matrix);
            var prefix = stem.LastIndexOf("matrix", StringComparison.Ordinal) is var end and >= 0 ? stem[..end] : stem.Split(".mtx")[0] + ".";
            var path = new[] { prefix, prefix.TrimEnd('.') + "_", "" }
                .SelectMany(start => names.SelectMany(name => new[] { start + name, start + name + ".gz" }))
                .Select(name => Path.Combine(Path.GetDirectoryName(matrix) ?? "", name))
                .FirstOrDefault(File.Exists);
            if (path is null)
            {
                return null;
            }

            using var list = file.OpenPart(path);
            var lines = Separators.OfLists(list);
            var rows = new List<Row>();
            while (lines.ReadRow() is { } row)
            {
                rows.Add(row);
            }

            return rows;
        }
    }
}
