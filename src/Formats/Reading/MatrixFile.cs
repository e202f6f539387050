using System.Text;
using Widemean.Numerics;
using Widemean.Numerics.Data;

namespace Widemean.Formats.Reading;

/// <summary>Reads a matrix in any format, which it tells from the content. A path may name a folder, and <c>-</c> is standard input.</summary>
internal static class MatrixFile
{
    public static readonly string HasNoLayers = $"it is not an h5ad file, so {Setting.Layer} does not apply.";

    private const string Subject = "matrix";

    public static FeatureMatrix Read(string path, MatrixReadOptions options, CancellationToken cancellation) =>
        Read(InputFile.Open(path, Subject, options.Limits), options, cancellation);

    public static FeatureMatrix Read(Stream stream, string name, MatrixReadOptions options, CancellationToken cancellation) =>
        Read(InputFile.Open(stream, name, Subject, options.Limits), options, cancellation);

    public static MatrixStream Open(string path, MatrixReadOptions options) => Open(InputFile.Open(path, Subject, options.Limits), options);

    /// <summary>Reads from <paramref name="stream"/>, synchronously and forward only, and leaves it open.</summary>
    public static MatrixStream Open(Stream stream, string name, MatrixReadOptions options) =>
        Open(InputFile.Open(stream, name, Subject, options.Limits), options);

    /// <summary>Reads the header. The result owns <paramref name="file"/>.</summary>
    public static MatrixStream Open(InputFile file, MatrixReadOptions options)
    {
        try
        {
            file.Sheet = options.Sheet is null || file.Container == Container.Workbook
                ? options.Sheet
                : throw file.Fault($"it is not an xlsx workbook, so {Setting.Sheet} does not apply.");
            if (options.Layer is not null && file.Container != Container.Hdf5)
            {
                throw file.Fault(HasNoLayers);
            }

            return new(file, OpenSource(file, options), options);
        }
        catch
        {
            file.Dispose();
            throw;
        }
    }

    public static string FirstLine(InputFile file) =>
        file.Lines.PeekLines(1) is [var line, ..] ? Encoding.Latin1.GetString(line, 0, Math.Min(line.Length, 1 << 20)) : throw file.Empty();

    /// <summary>The reader of the format that the first lines announce, or null for a plain table.</summary>
    public static Func<MatrixReadOptions, MatrixSource>? Announced(InputFile file)
    {
        var first = FirstLine(file);
        return GctMatrix.Starts(first) ? options => GctMatrix.Open(file, options)
            : GeoSeriesMatrix.Starts(first) ? options => GeoSeriesMatrix.Open(file, options)
            : GeoDataSet.Starts(first) ? options => GeoDataSet.Open(file, options)
            : Separators.OfTable(file).PeekRows(3) is var rows && ResMatrix.Starts(rows) ? options => ResMatrix.Open(file, rows, options)
            : null;
    }

    private static MatrixSource OpenSource(InputFile file, MatrixReadOptions options) => file.Container switch
    {
        Container.Hdf5 => CellSource.Open(file, Hdf5Matrix.Read(file, options.Layer), options),
        Container.Folder => OpenFolder(file, options),
        Container.Binary => Summed(file, BinaryRows.Open(file, options), options),
        Container.Parquet => Summed(file, ParquetRows.Open(file, options), options),
        _ when ClsFile.Starts(file) => throw file.Fault($"it is a CLS file of labels, not a matrix. Give it with {Setting.Samples}."),
        _ when MatrixMarket.Starts(FirstLine(file)) => CellSource.Open(file, TenXFiles.Read(file), options),
        _ => Summed(file, Announced(file)?.Invoke(options) ?? PlainMatrix.Open(file, options), options),
    };

    private static MatrixSource OpenFolder(InputFile folder, MatrixReadOptions options)
    {
        var paths = FolderFiles.List(folder);
        return paths.FindAll(TenXFiles.IsMatrix) is [_, ..] matrices
            ? CellSource.Open(folder, TenXFiles.Read(folder, matrices, options.Samples), options)
            : Summed(folder, CountFolder.Open(folder, paths, options), options);
    }

    private static MatrixSource Summed(InputFile file, MatrixSource table, MatrixReadOptions options) =>
        options.Pseudobulk.Count > 0 ? SummedColumns.Open(file, table, options) : table;

    private static FeatureMatrix Read(InputFile file, MatrixReadOptions options, CancellationToken cancellation)
    {
        file.Cancellation = cancellation;
        using var matrix = Open(file, options);
        var memory = new BlockMemory();
        var held = new List<FeatureBlock>();
        SpilledBlocks? spilled = null;
        foreach (var block in matrix.ReadBlocks(memory, cancellation))
        {
            if (memory.Reuses)
            {
                (spilled ??= new(held)).Add(block);
                continue;
            }

            held.Add(block);
            memory.Reuses = MemoryBudget.ShouldSpill(8L * held[0].Values.Length * held.Count);
        }

        return new(matrix.Info, spilled ?? (IReadOnlyList<FeatureBlock>)held);
    }
}
