using Widemean.Formats.Reading;
using Widemean.Numerics.Data;

namespace Widemean.Formats.Tests.Reading;

/// <summary>A file within every other limit is refused as soon as its text, added up, passes what a reader may hold.</summary>
public class HeldTextTests
{
    private const int Limit = 1 << 20;

    private static readonly InputLimits Small = new() { HeldBytes = Limit };

    private static readonly Dictionary<string, (string Head, Func<int, string> Line, Func<InputFile, object> Read)> Files = new()
    {
        ["wide rows"] = ("", row => $"g{row}{Repeat("\t1", 20_000)}\n", Matrix),
        ["long ids"] = ("id\ta\tb\n" + Repeat("g\t1\t2\n", 200), row => $"{Repeat("g", 5000)}{row}\t1\t2\n", Matrix),
        ["GCT annotations"] = ("#1.3\n1\t2\t0\t9000\nid\ta\tb\n", row => $"n{row}\t{Repeat("x", 5000)}\ty\n", Matrix),
        ["GEO's head"] = ("!Series_title\tx\n", _ => $"!Sample_title\t{Repeat("x", 5000)}\n", Matrix),
        ["sheet"] = ("sample\tgroup\n", row => $"s{row}\t{Repeat("x", 1000)}\n", SampleSheetFile.Read),
        ["CLS"] = ("#numeric\n", row => $"#t{row}\n{Repeat("1 ", 1000)}\n", SampleSheetFile.Read),
        ["GMT"] = ("", row => $"S{row}\tna{Repeat("\tA", 1000)}\n", file => new GeneSetFile(file)),
        ["JSON"] = ("{\n", row => $"\"S{row}\": [{Repeat("1,", 1000)}1],\n", file => new GeneSetFile(file)),
        ["CHIP"] = ("Probe Set ID\tGene Symbol\n", row => $"p{row}\t{Repeat("A", 1000)}\n", file => ChipFile.Read(file, new())),
        ["GTF"] = ("", row => $"1\tx\tgene\t1\t9\t.\t+\t.\tgene_id \"{Repeat("A", 1000)}{row}\";\n", file => ChipFile.Read(file, new())),
    };

    public static TheoryData<string> Kinds => [.. Files.Keys];

    [Theory]
    [MemberData(nameof(Kinds))]
    public void The_refusal_names_the_limit_and_comes_early(string kind)
    {
        var (head, line, read) = Files[kind];
        var lines = Enumerable.Range(0, 8 * Limit / line(0).Length).Select(line);
        var pipe = new Pipe(Resaved.Utf8(head + string.Concat(lines)));
        using var file = InputFile.Open(pipe, "input", "file", Small);
        Read.Refused(() => read(file), "limit of 1 MiB that a reader may hold");
        Assert.InRange(pipe.Unread, 6 * Limit, 9 * Limit);
    }

    private static string Repeat(string text, int count) => string.Concat(Enumerable.Repeat(text, count));

    private static List<FeatureBlock> Matrix(InputFile file) => [.. MatrixFile.Open(file, new()).ReadBlocks(CancellationToken.None)];
}
