using System.Globalization;
using System.Text;
using Widemean.Formats.Reading;
using Widemean.Numerics.Data;

namespace Widemean.Formats.Tests.Reading;

public class StreamingTests
{
    [Fact]
    public void The_fast_path_gives_the_bits_of_the_plain_parser()
    {
        var random = new Random(1);
        var cells = Enumerable.Range(0, 200_000).Select(_ =>
        {
            var digits = string.Concat(Enumerable.Range(0, random.Next(1, 23)).Select(_ => random.Next(10)));
            return (random.Next(2) == 0 ? "-" : "") + digits.Insert(random.Next(digits.Length + 1), random.Next(4) == 0 ? "" : ".") + (random.Next(9) == 0 ? $"e{random.Next(-320, 200)}" : "");
        }).Concat(["9007199254740992", "9007199254740993", "18446744073709551617", "-0", "0.1"]).ToArray();
        var expected = cells.Select(cell => BitConverter.DoubleToInt64Bits(double.Parse(cell, CultureInfo.InvariantCulture))).ToArray();
        var text = "id;a;note\n" + string.Concat(cells.Select(cell => $"g;{cell};{"x9999999"[..random.Next(1, 9)]}\n"));
        Assert.Equal(expected, Read.Matrix(text).Values().Select(BitConverter.DoubleToInt64Bits).ToArray());
        Assert.Equal(expected, Read.Matrix(text.Replace('.', ',')).Values().Select(BitConverter.DoubleToInt64Bits).ToArray());
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(7)]
    public void Values_and_the_first_fault_do_not_depend_on_threads(int threads)
    {
        var text = Table(5000, 60);
        var matrix = Read.Matrix(text, new() { Threads = threads });
        Assert.Equal(Enumerable.Range(0, 300_000).Select(index => index + 0.25), matrix.Values());
        Assert.Equal(Enumerable.Range(0, 5000).Select(row => $"g{row}"), matrix.FeatureIds);
        var faulty = text.Replace("\t60000.25", "\tx", StringComparison.Ordinal).Replace("\t70020.25", "\ty", StringComparison.Ordinal);
        Read.Refused(() => Read.Matrix(faulty, new() { Threads = threads }), "line 1002, column 2 ('s0'): 'x'");
    }

    [Theory]
    [InlineData(4096, 3)]
    [InlineData(4097, 3)]
    [InlineData(2100, 1100)]
    public void Blocks_have_their_size_whichever_way_the_table_lies(int features, int samples)
    {
        var columns = Read.Matrix(Table(features, samples));
        var rows = Read.Matrix(Table(samples, features), new() { SamplesIn = SampleLayout.Rows });
        var sizes = Enumerable.Range(0, features).Chunk(FeatureBlock.FeaturesPerBlock(samples)).Select(block => block.Length);
        Assert.Equal(sizes, columns.Blocks.Select(block => block.Features));
        Assert.Equal(sizes, rows.Blocks.Select(block => block.Features));
        Assert.True(rows.Values().SequenceEqual(Enumerable.Range(0, features * samples).Select(index => (index % samples * features) + (index / samples) + 0.25)));
    }

    [Fact]
    public void The_first_block_comes_before_the_rest_is_read()
    {
        var bytes = Resaved.Utf8(Table(40_000, 10));
        var pipe = new Pipe(bytes);
        using var matrix = MatrixFile.Open(pipe, "input", new());
        Assert.Equal(2048, matrix.ReadBlocks(CancellationToken.None).First().Features);
        Assert.True(pipe.Unread > 0.9 * bytes.Length);
    }

    [Fact]
    public void A_pipe_may_give_one_byte_at_a_time() => Assert.All(["UTF-8 with a mark", "UTF-16", "CRLF", "gzip in two members", "xlsx"], way => Assert.Equal(
        Read.Matrix(Table(200, 3)).Spelled(),
        MatrixFile.Read(new Pipe(Resaved.As(way, Table(200, 3)), sip: 1), "input", new(), CancellationToken.None).Spelled()));

    [Fact]
    public void Reading_can_be_cancelled() =>
        Assert.Throws<OperationCanceledException>(() => MatrixFile.Read(new Pipe(Resaved.Utf8(Table(5, 5))), "input", new(), new(canceled: true)));

    [Fact]
    public void A_decimal_comma_may_first_show_after_many_whole_numbers()
    {
        var text = "id\ta\n" + string.Concat(Enumerable.Repeat("g\t1\n", 300));
        Assert.Equal(2.5, Read.Matrix(text + "h\t2,5\n").Values()[^1]);
        Read.Refused(() => Read.Matrix(text + "h\t2,500\n"), "line 302", "thousands separator");
    }

    [Fact]
    public void Input_past_a_limit_is_refused_before_the_rest_is_read()
    {
        (InputLimits Limits, string Text, string Cause)[] cases =
        [
            (new() { Features = 3000 }, Table(100_000, 2), "more than 3,000 features"),
            (new() { Samples = 5 }, Table(50_000, 6), "the limit is 5 samples"),
            (new() { Columns = 5 }, Table(50_000, 6), "more than 5 columns"),
            (new() { LineBytes = 1000 }, new string('x', 1 << 20), "line 1: it is longer than the limit of 1,000 bytes"),
            (new() { CellBytes = 10 }, Table(100_000, 2).Replace("g5\t", "a very long id\t", StringComparison.Ordinal), "line 7: a cell is longer"),
            (new() { BlankLines = 100 }, new string('\n', 1 << 20), "more than 100 consecutive blank lines"),
            (new() { UnpackedBytes = 10_000 }, Table(100_000, 2), "larger than the limit of 10,000 bytes"),
        ];
        Assert.All(cases, limited =>
        {
            var pipe = new Pipe(Resaved.Utf8(limited.Text));
            Read.Refused(() => MatrixFile.Read(pipe, "input", new() { Limits = limited.Limits }, CancellationToken.None), limited.Cause);
            Assert.True(pipe.Unread > limited.Text.Length / 2);
        });
    }

    [Fact]
    public void Limits_count_what_is_unpacked()
    {
        var text = "id\ta\n" + string.Concat(Enumerable.Repeat("g\t1\n", 100_000));
        Assert.All(["gzip", "xlsx"], way =>
            Read.Refused(() => Read.Matrix(Resaved.As(way, text), new() { Limits = new() { UnpackedBytes = 300_000 } }), "unpacked, it is larger"));
        Read.Refused(() => Read.Matrix(Table(9, 2), new() { SamplesIn = SampleLayout.Rows, Limits = new() { Samples = 8 } }), "more than 8 samples");
        Read.Refused(
            () => InputFile.Open(new Pipe(Resaved.Utf8("a\tna\tA\nb\tna\tB\nc\tna\tC\n")), "input", "sets", new() { Sets = 2 }).Finish(file => new GeneSetFile(file), []),
            "more than 2 sets");
    }

    [Fact]
    public void A_wrong_count_in_a_GCT_header_drives_no_allocation()
    {
        var before = GC.GetAllocatedBytesForCurrentThread();
        Read.Refused(() => Read.Matrix(AnnouncedFormatTests.Gct12.Replace("\n2\t2", "\n19000000\t2", StringComparison.Ordinal)), "declares 19,000,000 rows");
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 2 << 20);
    }

    private static string Table(int rows, int columns)
    {
        var text = new StringBuilder("id\t").AppendJoin('\t', Enumerable.Range(0, columns).Select(column => $"s{column}"));
        for (var cell = 0; cell < rows * columns; cell++)
        {
            text.Append(cell % columns == 0 ? $"\ng{cell / columns}\t" : "\t").Append(cell).Append(".25");
        }

        return text.Append('\n').ToString();
    }
}
