using System.Runtime.CompilerServices;

namespace Widemean.Formats.Reading;

/// <summary>A line in the reader's buffer, and its number in the file.</summary>
internal readonly record struct Line(int Start, int Length, long Number);

/// <summary>
/// Cuts UTF-8 into lines at LF, CRLF or CR, skipping blank ones and keeping a quoted cell's line breaks inside its line.
/// Lines stay in the buffer until <see cref="Release"/>, so that they can be looked at ahead, or parsed on several threads.
/// </summary>
internal sealed class LineReader(InputFile file, Stream stream, byte separator = Separators.Unknown)
{
    private const int ReadBytes = 1 << 18;
    private const int LongestBrokenCell = 1 << 16;
    private const int PreviewRows = 100;
    private const long RowBytes = 64;
    private const int MostLeadingComments = 10_000;

    private byte[] _buffer = new byte[1 << 14];
    private int _position;
    private int _end;
    private long _number;
    private long _total;
    private bool _ended;

    public byte Separator { get; set; } = separator;

    /// <summary>How many cells a row has, once that is known.</summary>
    public int Width { get; set; } = int.MaxValue;

    public ReadOnlySpan<byte> Bytes(Line line) => _buffer.AsSpan(line.Start, line.Length);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool TryRead(out Line line)
    {
        for (var blank = 0; Has(_position); blank++)
        {
            var start = _position + (_number == 0 && Has(2) && _buffer is [0xef, 0xbb, 0xbf, ..] ? 3 : 0);
            var number = ++_number;
            var end = EndOfLine(start, start);
            if (Separator != Separators.Unknown && _buffer.AsSpan(start, end - start).Count((byte)'"') % 2 == 1)
            {
                end = EndOfQuotedCells(start, end);
            }

            _position = Has(end + 1) && _buffer[end] == '\r' && _buffer[end + 1] == '\n' ? end + 2 : Math.Min(end + 1, _end);
            line = new(start, end - start, number);
            if (!IsBlank(Bytes(line)))
            {
                return true;
            }

            if (blank >= file.Limits.BlankLines)
            {
                throw file.TooMany(file.Limits.BlankLines, "consecutive blank line");
            }
        }

        line = default;
        return false;
    }

    /// <summary>The next line as text, which counts as held, or null at the end. It releases all earlier lines.</summary>
    public Row? ReadRow()
    {
        Release();
        if (!TryRead(out var line))
        {
            return null;
        }

        var cost = RowBytes;
        var row = Split(line, ref cost);
        file.Memory.Hold(cost);
        return row;
    }

    public Row Split(Line line)
    {
        var cost = 0L;
        return Split(line, ref cost);
    }

    /// <summary>The next lines, or fewer if they are very long, without consuming them. Leading comments do not count.</summary>
    public List<Row> PeekRows(int count = PreviewRows)
    {
        var rows = new List<Row>();
        var cost = 0L;
        Peek(count, line => rows.Add(Split(line, ref cost)));
        return rows;
    }

    /// <summary>The bytes of the next few lines, without consuming them.</summary>
    public List<byte[]> PeekLines(int count)
    {
        var lines = new List<byte[]>();
        Peek(count, line => lines.Add(Bytes(line).ToArray()));
        return lines;
    }

    /// <summary>Consumes the lines up to and including that of <paramref name="row"/>.</summary>
    public void SkipThrough(Row row)
    {
        while (TryRead(out var line) && line.Number < row.Line)
        {
        }
    }

    /// <summary>All bytes that are not consumed yet, for a format that does not go by lines.</summary>
    public ReadOnlySpan<byte> Rest()
    {
        Fill(int.MaxValue);
        return _buffer.AsSpan(_position, _end - _position);
    }

    /// <summary>Lets the buffer forget the lines read so far.</summary>
    public void Release()
    {
        if (_position >= _end - _position)
        {
            _buffer.AsSpan(_position, _end - _position).CopyTo(_buffer);
            _end -= _position;
            _position = 0;
        }
    }

    // Spreadsheets pad with rows of bare separators, DOS ends with Ctrl-Z, and a pasted table may keep its code fence.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static bool IsBlank(ReadOnlySpan<byte> line)
    {
        foreach (var value in line)
        {
            if (value is not ((byte)' ' or (byte)'\t' or (byte)',' or (byte)';' or (byte)'"' or 0x1a))
            {
                return value == '`' && line.Length < 12 && line.StartsWith("```"u8) && !line.ContainsAny("\t,;"u8);
            }
        }

        return true;
    }

    private Row Split(Line line, ref long cost)
    {
        var cells = new List<string>();
        var cursor = new CellCursor(Bytes(line), Separator);
        while (cursor.Next(out var cell, out var quoted))
        {
            cells.Add(cells.Count < file.Limits.Columns ? file.Text.Decode(cell, quoted, line.Number) : throw file.TooMany(file.Limits.Columns, "column"));
            cost += MemoryBudget.CostOf(cells[^1]);

            // The head of a table is split more than once, and each of its columns is described.
            file.Memory.CheckRoom(2 * cost);
        }

        return new([.. cells], line.Number);
    }

    private void Peek(int most, Action<Line> visit)
    {
        var position = _position;
        var number = _number;
        var count = 0;
        var comments = 0;
        while (count < most && TryRead(out var line))
        {
            visit(line);
            if (count == 0 && _buffer[line.Start] == '#' && comments < MostLeadingComments)
            {
                comments++;
            }
            else
            {
                count++;
            }

            var mostBytes = count >= 8 ? 4 << 20 : count >= 2 ? 32 << 20 : file.Limits.LineBytes;
            if (_position - position > mostBytes)
            {
                break;
            }
        }

        _position = position;
        _number = number;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int EndOfLine(int start, int from)
    {
        while (true)
        {
            var found = _buffer.AsSpan(from, _end - from).IndexOfAny((byte)'\n', (byte)'\r');
            from = found < 0 ? _end : from + found;
            if (from - start > file.Limits.LineBytes)
            {
                throw LineTooLong();
            }

            if (found >= 0 || !Has(from))
            {
                return from;
            }
        }
    }

    private Numerics.InputException LineTooLong() => file.Fault(_number, $"it is longer than the limit of {InputLimits.Size(file.Limits.LineBytes)} a line.");

    // Two stray quotes on different lines would swallow the rows between them, so a cell may run on only if it holds no row.
    private int EndOfQuotedCells(int start, int end)
    {
        var mostSeparators = Separator == Separators.Tab ? 0 : Math.Max(Width - 2, 1);
        for (var position = start; position < end;)
        {
            var cursor = new CellCursor(_buffer.AsSpan(0, end), Separator) { Position = position };
            if (!cursor.Next(out var cell, out var quoted))
            {
                break;
            }

            var open = cursor.Position - 1 - cell.Length;
            position = cursor.Position;
            if (!quoted && cell is [(byte)'"', ..])
            {
                _ = Has(end + LongestBrokenCell);
                var close = CellCursor.ClosingQuote(_buffer.AsSpan(0, Math.Min(_end, end + LongestBrokenCell)), open, Separator);
                if (close > end && _buffer.AsSpan(open, close - open) is var inside && inside.Count(Separator) <= mostSeparators)
                {
                    _number += inside.Count((byte)'\n') + inside.Count((byte)'\r') - inside.Count("\r\n"u8);
                    position = open;
                    end = EndOfLine(start, close);
                }
            }
        }

        return end;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool Has(int index) => index < _end || Fill(index);

    private bool Fill(int index)
    {
        while (index >= _end && !_ended)
        {
            file.Cancellation.ThrowIfCancellationRequested();
            if (_end == _buffer.Length)
            {
                file.Memory.Hold(_end);
                Array.Resize(ref _buffer, _end < 1 << 30 ? _end * 2 : throw file.TooLarge(_end));
            }

            try
            {
                var count = stream.Read(_buffer.AsSpan(_end, Math.Min(ReadBytes, _buffer.Length - _end)));
                _end += count;
                _total += count;
                _ended = count == 0;
            }
            catch (InvalidDataException fault)
            {
                throw file.Damaged(fault);
            }

            if (_total > file.Limits.UnpackedBytes)
            {
                throw file.TooLarge(file.Limits.UnpackedBytes);
            }
        }

        return index < _end;
    }
}
