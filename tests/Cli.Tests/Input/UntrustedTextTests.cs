namespace Widemean.Cli.Tests.Input;

public sealed class UntrustedTextTests : IDisposable
{
    private const string Hostile = "\u001b[31m\u009b\u202e[bold]";
    private const string Spelled = @"\u001b[31m\u009b\u202e[bold]";

    private readonly Study _study = new();

    public void Dispose() => _study.Dispose();

    [Fact]
    public async Task A_formula_stays_text_in_a_table_for_spreadsheets()
    {
        (_study.Sets[0][0], _study.Sets[0][1]) = ("=1+1", "@SUM(A1)");
        _study.Sets.Add(Study.Set("+2", 0, 2));
        var skipped = _study.Write("skipped", []);
        var first = (await _study.ScreenAsync("--format", "tsv", "--skipped", skipped)).Tsv()[0];
        Assert.Equal(("'=1+1", "'@SUM(A1)"), (first["set"], first["description"]));
        Assert.Equal("'+2", Run.ParseTsv(File.ReadAllText(skipped))[0]["set"]);
        Assert.Contains("=1+1", (await _study.ScreenAsync()).Sets().Keys);
        Assert.Contains("firstSets\t'=1+1", (await Tool.RunAsync("inspect", _study.Write("sets.gmt", _study.Sets))).Out, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("table")]
    [InlineData("tsv")]
    [InlineData("json")]
    public async Task No_escape_sequence_or_markup_gets_through(string format)
    {
        static string[] Spoil(string[] row) => Array.ConvertAll(row, cell => cell is ['G' or 's' or 'i' or 'n', ..] and not "sample" ? Hostile + cell : cell);
        (_study.Matrix, _study.Sheet, _study.Sets) = (_study.Matrix.ConvertAll(Spoil), _study.Sheet.ConvertAll(Spoil), _study.Sets.ConvertAll(Spoil));
        _study.Matrix[30][1] = "NA";
        List<Run> runs = [await _study.TestAsync("--format", format), await _study.ScreenAsync("--format", format)];
        foreach (var rows in new[] { _study.Matrix, _study.Sheet, _study.Sets })
        {
            runs.Add(await Tool.RunAsync("inspect", _study.Write(rows == _study.Sets ? "file.gmt" : "file", rows), "--format", format));
        }

        runs.ForEach(run => run.Succeeded());
        _study.Matrix[2][2] = Hostile;
        runs.Add(await _study.TestAsync("--format", format));
        Assert.All(runs, run =>
        {
            Assert.Equal(-1, (run.Out + run.Error).AsSpan().IndexOfAny("\u001b\u009b\u202e"));
            Assert.Contains(Spelled, run.Out + run.Error, StringComparison.OrdinalIgnoreCase);
        });
    }
}
