using System.Runtime.CompilerServices;

namespace Widemean.Formats.Reading;

/// <summary>Streams the values of a dense or compressed sparse matrix out of an HDF5 file, a few megabytes at a time.</summary>
internal static class Hdf5Values
{
    private const int Piece = 1 << 20;

    /// <summary>A table with a row for each cell.</summary>
    public static void AddDense(Hdf5Array table, CellSums sums)
    {
        // A piece is as high as a whole number of chunks, or lies within one, so that each chunk is unpacked once.
        var cells = (int)table.Shape[0];
        var features = (int)table.Shape[1];
        var isChunked = table.Chunk is not [1, 1];
        var width = (int)Math.Min(features, isChunked ? table.Chunk[1] : Piece);
        var band = (int)Math.Min(cells, isChunked ? table.Chunk[0] : Math.Max(1, Piece / width));
        var height = Math.Clamp(Piece / width, 1, band);
        var values = new double[width * height];
        for (var top = 0; top < cells; top += band)
        {
            for (var left = 0; left < features; left += width)
            {
                var columns = Math.Min(width, features - left);
                var bottom = Math.Min(cells, top + band);
                for (var cell = top; cell < bottom; cell += height)
                {
                    var rows = Math.Min(height, bottom - cell);
                    table.Read(cell, left, columns, values.AsSpan(0, rows * columns));
                    for (var row = 0; row < rows; row++)
                    {
                        sums.AddRun(cell + row, left, values.AsSpan(row * columns, columns));
                    }
                }
            }
        }
    }

    /// <summary>A group with the arrays data, indices and indptr, whose runs are cells or else features.</summary>
    public static void AddSparse(Hdf5File hdf, string path, bool byCell, CellSums sums)
    {
        var data = hdf.Array(path + "/data");
        var indices = hdf.Array(path + "/indices");
        var starts = hdf.Array(path + "/indptr").ReadNumbers();
        var runs = byCell ? sums.Cells : sums.Features;
        var places = byCell ? sums.Features : sums.Cells;
        if (starts.Length != runs + 1 || starts[0] != 0 || starts[^1] > Math.Min(data.Length, indices.Length) || starts[^1] > (double)runs * places
            || starts.Skip(1).Zip(starts).Any(pair => !(pair.First >= pair.Second)))
        {
            throw Broken(hdf, path);
        }

        var total = (long)starts[^1];
        var values = new double[Math.Min(Piece, total)];
        var where = new double[values.Length];
        var run = 0;
        for (var first = 0L; first < total; first += Piece)
        {
            var count = (int)Math.Min(Piece, total - first);
            data.Read(first, values.AsSpan(0, count));
            indices.Read(first, where.AsSpan(0, count));
            for (var done = 0; done < count;)
            {
                var end = (int)Math.Min(count, (long)starts[run + 1] - first);
                if (!Scatter(values.AsSpan(done..end), where.AsSpan(done..end), run, places, byCell, sums))
                {
                    throw Broken(hdf, path);
                }

                run += end < count ? 1 : 0;
                done = end;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static bool Scatter(ReadOnlySpan<double> values, ReadOnlySpan<double> where, int run, int places, bool byCell, CellSums sums)
    {
        for (var index = 0; index < values.Length; index++)
        {
            var place = (int)where[index];
            if ((uint)place >= (uint)places)
            {
                return false;
            }

            sums.Add(byCell ? run : place, byCell ? place : run, values[index]);
        }

        return true;
    }

    private static Numerics.InputException Broken(Hdf5File hdf, string path) =>
        hdf.File.Fault($"the indices of its sparse matrix {CellText.Quote(path)} do not fit its cells and genes. Save it again.");
}
