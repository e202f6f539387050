namespace Widemean.Formats.Reading;

/// <summary>Sums the columns of an ordinary table, which are cells, to samples as its rows go by.</summary>
internal sealed class SummedColumns(IRowSource cells, CellGroups groups) : IRowSource
{
    private const int ValuesAtOnce = 1 << 20;

    private readonly double[] _piece = new double[Math.Max(1, ValuesAtOnce / groups.SampleOfCell.Length) * groups.SampleOfCell.Length];

    public static MatrixSource Open(InputFile file, MatrixSource table, MatrixReadOptions options)
    {
        var sheet = table.Annotations;
        var columns = sheet?.Columns.Select((name, column) => new Labels(name, () => [.. sheet.Rows.Select(row => row[column])])).Skip(1) ?? [];
        var groups = Pseudobulk.Group(file, [.. table.SampleNames], [.. columns], options);
        return table with { SampleNames = groups.Names, Annotations = groups.Annotations, Rows = new SummedColumns(table.Rows, groups) };
    }

    public int Read(Memory<double> values, int rows, List<string>[] texts)
    {
        var sampleOfCell = groups.SampleOfCell;
        var done = 0;
        for (var count = 1; done < rows && count > 0; done += count)
        {
            count = cells.Read(_piece, Math.Min(rows - done, _piece.Length / sampleOfCell.Length), texts);
            for (var row = 0; row < count; row++)
            {
                var sums = values.Span.Slice((done + row) * groups.Names.Length, groups.Names.Length);
                sums.Clear();
                for (var cell = 0; cell < sampleOfCell.Length; cell++)
                {
                    if (sampleOfCell[cell] >= 0)
                    {
                        sums[sampleOfCell[cell]] += _piece[(row * sampleOfCell.Length) + cell];
                    }
                }
            }
        }

        return done;
    }
}
