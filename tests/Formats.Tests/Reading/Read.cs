using System.Globalization;
using Widemean.Formats.Reading;
using Widemean.Numerics;

namespace Widemean.Formats.Tests.Reading;

/// <summary>Reads bytes as a pipe would deliver them, and spells results as short text.</summary>
internal static class Read
{
    public static FeatureMatrix Matrix(string text, MatrixReadOptions options = null) => Matrix(Resaved.Utf8(text), options);

    public static FeatureMatrix Matrix(byte[] bytes, MatrixReadOptions options = null) =>
        MatrixFile.Read(new Pipe(bytes), "input", options ?? new(), CancellationToken.None);

    public static SampleSheet Sheet(string text, List<string> notes = null) => SampleSheetFile.Read(new Pipe(Resaved.Utf8(text)), "input", notes ?? []);

    public static IReadOnlyList<GeneSet> Sets(string text, List<string> notes = null, string name = "input") =>
        GeneSetFile.Read(new Pipe(Resaved.Utf8(text)), name, notes ?? []);

    /// <summary>As in <c>a b|g1 1 2|g2 3 NaN</c>.</summary>
    public static string Spelled(this FeatureMatrix matrix) => string.Join(' ', matrix.SampleNames) + string.Concat(matrix.FeatureIds.Select((id, row) =>
        $"|{id} {string.Join(' ', matrix.Row(row).ToArray().Select(value => value.ToString("R", CultureInfo.InvariantCulture)))}"));

    public static string Spelled(this SampleSheet sheet) => string.Join('|', sheet.Rows.Prepend(sheet.Columns).Select(row => string.Join(',', row)));

    public static string Spelled(this IReadOnlyList<GeneSet> sets) => string.Join('|', sets.Select(set => $"{set.Name}({set.Description}) {string.Join(' ', set.Members)}"));

    public static double[] Values(this FeatureMatrix matrix) => [.. matrix.Blocks.SelectMany(block => block.Values.ToArray())];

    public static void Refused(Func<object> read, params string[] phrases)
    {
        var message = Assert.Throws<InputException>(read).Message;
        Assert.All(phrases, phrase => Assert.Contains(phrase, message, StringComparison.Ordinal));
    }

    public static void Noted(IEnumerable<string> notes, string phrase) => Assert.Contains(phrase, string.Join('\n', notes), StringComparison.Ordinal);
}

/// <summary>A stream that cannot seek, and gives at most <paramref name="sip"/> bytes at a time.</summary>
internal sealed class Pipe(byte[] bytes, int sip = 4093) : ForwardStream
{
    private ReadOnlyMemory<byte> _rest = bytes;

    public int Unread => _rest.Length;

    public override int Read(Span<byte> buffer) => Take(ref _rest, buffer[..Math.Min(sip, buffer.Length)]);
}
