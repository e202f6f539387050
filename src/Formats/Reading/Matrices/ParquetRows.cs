namespace Widemean.Formats.Reading;

/// <summary>Turns the columns of a Parquet file into rows, holding one row group at a time.</summary>
internal sealed class ParquetRows(InputFile file, ColumnPlan plan, IEnumerator<Array[]> groups) : IRowSource
{
    private readonly NumberFormat _numbers = new('.', isSettled: true);
    private Array[]? _group = groups.Current;
    private int _next;
    private long _rowsBefore;

    public static MatrixSource Open(InputFile file, MatrixReadOptions options)
    {
        var table = file.OpenParquet();
        var groups = table.Groups().Where(group => group[0].Length > 0).GetEnumerator();
        var first = groups.MoveNext() ? groups.Current : throw file.Fault("the table has no rows.");
        var rows = Enumerable.Range(0, Math.Min(first[0].Length, Math.Clamp(500_000 / first.Length, 8, 100)))
            .Select(row => new Row(Array.ConvertAll(first, column => file.Memory.Hold(ParquetTable.Text(column, row))), row + 1))
            .ToList();
        var layout = new TableLayout(file, new(new(table.Names, 0), rows), options, Array.ConvertAll(first, column => column is string[]));
        return layout.Source("Parquet", new ParquetRows(file, layout.Plan, groups), annotations: null);
    }

    public int Read(Memory<double> values, int rows, List<string>[] texts)
    {
        var done = 0;
        while (done < rows && _group is not null)
        {
            var count = Math.Min(rows - done, _group[0].Length - _next);
            var target = done * plan.Values;
            for (var column = 0; column < _group.Length; column++)
            {
                if (plan.Roles[column] == ColumnPlan.Value)
                {
                    CopyValues(_group[column], column, count, values.Span[target++..]);
                }
                else if (plan.Roles[column] >= 0)
                {
                    var cells = _group[column];
                    texts[plan.Roles[column]].AddRange(Enumerable.Range(_next, count).Select(row => file.Memory.Hold(ParquetTable.Text(cells, row))));
                }
            }

            done += count;
            _next += count;
            if (_next == _group[0].Length)
            {
                _rowsBefore += _next;
                _next = 0;
                _group = groups.MoveNext() ? groups.Current : null;
            }
        }

        return done;
    }

    private void CopyValues(Array cells, int column, int count, Span<double> destination)
    {
        var numbers = cells as double[];
        for (var row = 0; row < count; row++)
        {
            if (numbers is not null && !double.IsInfinity(numbers[_next + row]))
            {
                destination[row * plan.Values] = numbers[_next + row];
            }
            else if (_numbers.Read(ParquetTable.Text(cells, _next + row), out destination[row * plan.Values]) is { } cause)
            {
                destination[row * plan.Values] = plan.Spare.Forgives(column)
                    ? double.NaN
                    : throw file.Fault(_rowsBefore + _next + row + 1, column, plan.Names[column], cause);
            }
        }
    }
}
