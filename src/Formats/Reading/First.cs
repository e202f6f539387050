using System.Globalization;
using System.IO.Compression;
using Widemean.Numerics;
using Widemean.Numerics.Data;

namespace Widemean.Formats.Reading;

internal static class PlainTable
{
    public static Stream Open(string path) => path == "-" ? Console.OpenStandardInput()
        : File.Exists(path) ? File.OpenRead(path) : throw new InputException($"{path}: there is no such file.");

    public static List<string[]> Rows(Stream stream, string name)
    {
        var bytes = new MemoryStream();
        stream.CopyTo(bytes);
        bytes.Position = 0;
        using var text = new StreamReader(bytes.GetBuffer() is [0x1f, 0x8b, ..] ? new GZipStream(bytes, CompressionMode.Decompress) : bytes);
        var lines = text.ReadToEnd().Split(['\r', '\n'], StringSplitOptions.RemoveEmptyEntries);
        var separator = lines.Length == 0 ? throw new InputException($"{name}: the file is empty.") : lines[0].Contains('\t') ? '\t' : ',';
        return [.. lines.Select(line => Array.ConvertAll(line.Split(separator), cell => cell.Trim().Trim('"')))];
    }

    public static double Number(string cell, string name) => cell is "" or "NA" or "NaN" or "null" or "#N/A" ? double.NaN
        : double.TryParse(cell, NumberStyles.Float, CultureInfo.InvariantCulture, out var value) && double.IsFinite(value) ? value
        : throw new InputException($"{name}: '{cell}' is not a number.");
}

internal sealed class MatrixStream(List<string[]> rows, string name) : IDisposable
{
    public string Format => "TSV";

    public IReadOnlyList<string> SampleNames { get; } = rows[0][1..];

    public MatrixInfo Info => new([.. rows.Skip(1).Select(row => row[0])], SampleNames, FeatureBlock.FeaturesPerBlock(SampleNames.Count), null, []);

    public IEnumerable<FeatureBlock> ReadBlocks(CancellationToken cancellation)
    {
        foreach (var block in rows.Skip(1).Chunk(FeatureBlock.FeaturesPerBlock(SampleNames.Count)))
        {
            cancellation.ThrowIfCancellationRequested();
            yield return block.All(row => row.Length == rows[0].Length)
                ? new(SampleNames.Count, [.. block.SelectMany(row => row.Skip(1)).Select(cell => PlainTable.Number(cell, name))])
                : throw new InputException($"{name}: the rows differ in length.");
        }
    }

    public void Dispose() => rows.Clear();
}

internal static class MatrixFile
{
    public static FeatureMatrix Read(string path, MatrixReadOptions options, CancellationToken cancellation)
    {
        using var matrix = Open(path, options);
        List<FeatureBlock> blocks = [.. matrix.ReadBlocks(cancellation)];
        return new(matrix.Info, blocks);
    }

    public static MatrixStream Open(string path, MatrixReadOptions options)
    {
        using var stream = PlainTable.Open(path);
        return Open(stream, path, options);
    }

    public static MatrixStream Open(Stream stream, string name, MatrixReadOptions options) => new(PlainTable.Rows(stream, name), name);
}

internal static class SampleSheetFile
{
    public static SampleSheet Read(string path, ICollection<string> notes)
    {
        using var stream = PlainTable.Open(path);
        return Read(stream, path, notes);
    }

    public static SampleSheet Read(Stream stream, string name, ICollection<string> notes)
    {
        var rows = PlainTable.Rows(stream, name);
        return new() { Columns = rows[0], Rows = rows[1..] };
    }
}

internal static class GeneSetFile
{
    public static IReadOnlyList<GeneSet> Read(string path, ICollection<string> notes)
    {
        using var stream = PlainTable.Open(path);
        return Read(stream, path, notes);
    }

    public static IReadOnlyList<GeneSet> Read(Stream stream, string name, ICollection<string> notes) =>
        [.. PlainTable.Rows(stream, name).Select(row => new GeneSet { Name = row[0], Description = row[1], Members = [.. row.Skip(2).Where(member => member != "").Distinct()] })];
}

internal static class ChipFile
{
    public static IReadOnlyDictionary<string, string> Read(string path, ICollection<string> notes)
    {
        using var stream = PlainTable.Open(path);
        return Read(stream, path, notes);
    }

    public static IReadOnlyDictionary<string, string> Read(Stream stream, string name, ICollection<string> notes)
    {
        var rows = PlainTable.Rows(stream, name);
        var (probe, gene) = (Array.IndexOf(rows[0], "Probe Set ID"), Array.IndexOf(rows[0], "Gene Symbol"));
        return rows.Skip(1).DistinctBy(row => row[probe]).Where(row => row[gene] is not ("" or "---")).ToDictionary(row => row[probe], row => row[gene]);
    }
}

internal static class MeanFile
{
    public static IReadOnlyDictionary<string, double> Read(string path)
    {
        using var stream = PlainTable.Open(path);
        return Read(stream, path);
    }

    public static IReadOnlyDictionary<string, double> Read(Stream stream, string name, ICollection<string>? notes = null) =>
        PlainTable.Rows(stream, name).Where((row, index) => index > 0 || double.TryParse(row[1], CultureInfo.InvariantCulture, out _))
            .ToDictionary(row => row[0], row => PlainTable.Number(row[1], name));
}
