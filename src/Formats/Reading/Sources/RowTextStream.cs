using System.Globalization;
using System.Text;

namespace Widemean.Formats.Reading;

/// <summary>Typed rows as tab-separated UTF-8, a row a line, so that every text format can also come in a workbook.</summary>
internal sealed class RowTextStream(InputFile file, IEnumerable<object?[]> rows) : ForwardStream
{
    private readonly IEnumerator<object?[]> _rows = rows.GetEnumerator();
    private readonly StringBuilder _line = new();
    private ReadOnlyMemory<byte> _pending;

    public static string TextOf(object? cell) => cell switch
    {
        DateTime date => date.ToString(date.TimeOfDay == TimeSpan.Zero ? "yyyy-MM-dd" : "s", CultureInfo.InvariantCulture),
        DateOnly date => date.ToString("O", CultureInfo.InvariantCulture),
        bool truth => truth ? "TRUE" : "FALSE",
        _ => Convert.ToString(cell, CultureInfo.InvariantCulture) ?? "",
    };

    public override int Read(Span<byte> buffer)
    {
        if (_pending.IsEmpty && _rows.MoveNext())
        {
            _line.Clear();
            for (var column = 0; column < _rows.Current.Length; column++)
            {
                var text = TextOf(_rows.Current[column]).Replace('\t', ' ').Replace('\r', ' ').Replace('\n', ' ');

                // Many cells may share one long string. The line is held three times on its way to bytes.
                file.Memory.CheckRoom(6L * (_line.Length + text.Length));
                _line.Append(column > 0 ? "\t" : "").Append(text.Contains('"') ? $"\"{text.Replace("\"", "\"\"", StringComparison.Ordinal)}\"" : text);
            }

            _pending = Encoding.UTF8.GetBytes(_line.Append('\n').ToString());
        }

        return Take(ref _pending, buffer);
    }

    protected override void Dispose(bool disposing)
    {
        _rows.Dispose();
        base.Dispose(disposing);
    }
}
