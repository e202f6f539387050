using System.Globalization;
using System.Text.Json;

namespace Widemean.Cli.Tests.Input;

/// <summary>A small study of 60 genes in six ill and six well samples, whose files a test can spoil before it runs a command.</summary>
internal sealed class Study : IDisposable
{
    private readonly TempFolder _folder = new();

    public Study()
    {
        var random = new Random(1);
        var samples = Enumerable.Range(0, 12).ToArray();
        Matrix =
        [
            ["gene", .. samples.Select(sample => $"s-{sample:00}")],
            .. Enumerable.Range(0, 60).Select(gene => (string[])[$"Gene{gene}", .. samples.Select(sample => Text(8 + random.NextDouble() + (gene < 12 && sample < 6 ? 0.5 : 0)))]),
        ];
        Sheet = [["sample", "group", "subject"], .. samples.Select(sample => new[] { $"s-{sample:00}", sample < 6 ? "ill" : "well", $"p{sample % 6}" })];
        Sets = [.. Enumerable.Range(0, 4).Select(set => Set($"set{set}", 12 * set, 12))];
    }

    public List<string[]> Matrix { get; set; }

    public List<string[]> Sheet { get; set; }

    public List<string[]> Sets { get; set; }

    public static string[] Set(string name, int first, int size) => [name, "na", .. Enumerable.Range(first, size).Select(gene => $"Gene{gene}")];

    public static string Text(double value) => Math.Round(value, 4).ToString(CultureInfo.InvariantCulture);

    public static double Number(string cell) => double.Parse(cell, CultureInfo.InvariantCulture);

    /// <summary>Rewrites every value of the matrix.</summary>
    public void Map(Func<double, double> change) =>
        Matrix = [Matrix[0], .. Matrix.Skip(1).Select(row => (string[])[row[0], .. row.Skip(1).Select(cell => change(Number(cell)).ToString("R", CultureInfo.InvariantCulture))])];

    public string Write(string name, IEnumerable<string[]> rows) => _folder.Write(name, string.Concat(rows.Select(row => string.Join('\t', row) + "\n")));

    public Task<Run> TestAsync(params string[] options) => RunAsync("test", options);

    public Task<Run> ScreenAsync(params string[] options) => RunAsync("screen", ["--sets", Write("sets", Sets), .. options]);

    public Task<Run> EnrichAsync(params string[] options) => RunAsync("enrich", ["--sets", Write("sets", Sets), .. options]);

    public Task<Run> GenesAsync(params string[] options) => RunAsync("genes", options);

    public void Dispose() => _folder.Dispose();

    private Task<Run> RunAsync(string command, string[] options) => Tool.RunAsync(
        [command, Write("matrix", Matrix), "--samples", Write("sheet", Sheet), .. options, .. options.Contains("--format") ? (string[])[] : ["--format", "json"]]);
}

internal static class RunFacts
{
    public static string Results(this Run run) => run.Json().GetProperty("results").GetRawText();

    public static double Log10P(this Run run) => run.Json().GetProperty("results")[0].GetProperty("log10P").GetDouble();

    public static (int Used, int Missing, int Constant) Features(this Run run) => (
        run.Json().GetProperty("features").GetInt32(),
        run.Json().GetProperty("dropped").GetProperty("missing").GetInt32(),
        run.Json().GetProperty("dropped").GetProperty("constant").GetInt32());

    /// <summary>The entries of <c>results</c> or <c>skipped</c>, by the name of their set.</summary>
    public static Dictionary<string, JsonElement> Sets(this Run run, string list = "results") =>
        run.Json().GetProperty(list).EnumerateArray().ToDictionary(set => set.GetProperty("set").GetString());

    /// <summary>Asserts success, and one warning that holds all of <paramref name="phrases"/>.</summary>
    public static Run Warned(this Run run, params string[] phrases)
    {
        Assert.True(run.Succeeded().Error.Split('\n').Any(line => phrases.Append("warning: ").All(line.Contains)), run.Error);
        return run;
    }
}
