using System.Runtime.CompilerServices;
using Widemean.Numerics;

namespace Widemean.Formats.Reading;

/// <summary>
/// Parses lines of delimited text straight from their bytes, a few megabytes at a time, on several threads.
/// It is written by hand for speed: a cold ReadyToRun process on a busy two-core machine read 54,675 x 72 values on one thread
/// in 0.2 s, and with Sep 0.18 in 0.5 s.
/// </summary>
internal sealed class TextRows(InputFile file, ColumnPlan plan, NumberFormat numbers, int threads) : IRowSource
{
    private const int BatchBytes = 4 << 20;
    private const int LeastBytesPerThread = 1 << 17;

    private readonly LineReader _lines = file.Lines;
    private Line[] _batch = [];
    private bool _ended;

    /// <summary>The line that must close the table, if the format has one.</summary>
    public string? EndMarker { get; init; }

    public int Read(Memory<double> values, int rows, List<string>[] texts)
    {
        var done = 0;
        _batch = _batch.Length >= rows ? _batch : new Line[rows];
        while (done < rows && !_ended)
        {
            var (count, bytes) = Gather(rows - done);
            var slots = new string[texts.Length][];
            for (var slot = 0; slot < slots.Length; slot++)
            {
                Array.Fill(slots[slot] = new string[count], "");
            }

            Parse(count, Math.Clamp(bytes / LeastBytesPerThread, 1, Math.Max(1, threads)), values, done, slots);
            for (var slot = 0; slot < slots.Length; slot++)
            {
                file.Memory.Hold(MemoryBudget.CostOf(slots[slot]));
                texts[slot].AddRange(slots[slot]);
            }

            done += count;
        }

        return done;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (int Count, int Bytes) Gather(int most)
    {
        _lines.Release();
        var count = 0;
        var bytes = 0;
        while (count < most && bytes < BatchBytes && !_ended)
        {
            if (!_lines.TryRead(out var line))
            {
                _ended = EndMarker is null ? true : throw CutShort();
            }
            else if (_lines.Bytes(line)[0] is not ((byte)'!' or (byte)'#' or (byte)'"') || !IsRemark(line))
            {
                _batch[count++] = line;
                bytes += line.Length;
            }
        }

        return (count, bytes);
    }

    private InputException CutShort() => file.Fault($"it is cut short: the line {EndMarker} is missing. Download it again.");

    private bool IsRemark(Line line)
    {
        if (_lines.Bytes(line) is [(byte)'"', not ((byte)'!' or (byte)'#'), ..] || _lines.Split(line) is not { Width: 1 } row)
        {
            return false;
        }

        _ended = row[0].Equals(EndMarker, StringComparison.OrdinalIgnoreCase);

        // Reading on lets gzip check its sum.
        while (_ended && _lines.TryRead(out var rest))
        {
            if (_lines.Bytes(rest)[0] is not ((byte)'#' or (byte)'^' or (byte)'!'))
            {
                throw file.Fault(rest.Number, $"more data follow {EndMarker}. Keep one table in a file.");
            }
        }

        return _ended || (row.IsComment && row.Cells.Length == 1);
    }

    // The fault that is reported is the first in the file, whichever thread meets one first.
    private void Parse(int count, int parts, Memory<double> values, int firstRow, string[][] slots)
    {
        var faults = new InputException?[parts];
        if (parts == 1)
        {
            ParsePart(0);
        }
        else
        {
            InParallel(parts, ParsePart);
        }

        if (Array.Find(faults, fault => fault is not null) is { } first)
        {
            throw first;
        }

        void ParsePart(int part)
        {
            try
            {
                for (var row = (int)((long)count * part / parts); row < (long)count * (part + 1) / parts; row++)
                {
                    ParseRow(_batch[row], values.Span.Slice((firstRow + row) * plan.Values, plan.Values), slots, row);
                }
            }
            catch (InputException fault)
            {
                faults[part] = fault;
            }
        }
    }

    private static void InParallel(int parts, Action<int> parse) => Parallel.For(0, parts, parse);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ParseRow(Line line, Span<double> values, string[][] slots, int row)
    {
        var text = _lines.Bytes(line);
        var separator = _lines.Separator;
        var roles = plan.Roles;

        // With commas between the cells, a decimal comma stands only inside quotes.
        var mark = numbers.Mark;
        var isBare = numbers.Mark != separator;
        var position = 0;
        var filled = 0;
        var column = 0;
        for (; ; column++)
        {
            var role = column < roles.Length ? roles[column] : ColumnPlan.Unnamed;
            if (role == ColumnPlan.Value && isBare && ShortDecimal.Read(text, position, mark, out var value) is var end and >= 0
                && (end == text.Length || text[end] == separator))
            {
                values[filled++] = value;
                position = end + 1;
                continue;
            }

            var cursor = new CellCursor(text, separator) { Position = position };
            if (!cursor.Next(out var cell, out var quoted))
            {
                break;
            }

            position = cursor.Position;
            if (role == ColumnPlan.Value)
            {
                values[filled++] = numbers.TryRead(cell, out var number) ? number : ReadWithCare(cell, quoted, line, column);
            }
            else if (role >= 0)
            {
                slots[role][row] = file.Text.Decode(cell, quoted, line.Number);
            }
            else if (role == ColumnPlan.Unnamed && !cell.IsEmpty)
            {
                throw Surplus(line, column);
            }
        }

        if (column < plan.Needed)
        {
            throw TableHead.WrongWidth(file, line.Number, column, plan.Needed);
        }
    }

    private double ReadWithCare(ReadOnlySpan<byte> cell, bool quoted, Line line, int column) =>
        numbers.Read(file.Text.Decode(cell, quoted, line.Number), out var value) is not { } cause ? value
        : plan.Spare.Forgives(column) ? double.NaN
        : _lines.Split(line).Width > plan.Roles.Length ? throw Surplus(line, plan.Roles.Length)
        : throw file.Fault(line.Number, column, plan.Names[column], cause);

    private InputException Surplus(Line line, int column) => column < plan.Roles.Length
        ? file.Fault(line.Number, column, "", "the column has no name, but is not empty. Name it in the header, or remove it.")
        : TableHead.WrongWidth(file, line.Number, _lines.Split(line).Width, plan.Roles.Length);
}
