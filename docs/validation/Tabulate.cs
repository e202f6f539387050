#:property PublishAot=false

// Turns the TSV files that run.sh wrote into a page for each study, and into their rows of the summary in docs/validation/papers.md.
// From the root of the checkout: dotnet run docs/validation/Tabulate.cs FOLDER
using System.Globalization;
using Row = System.Collections.Generic.Dictionary<string, string>;

const string Summary = "docs/validation/papers.md";
const string Begin = "<!-- summary -->\n";
const string End = "<!-- end of summary -->";

CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
string[] papers = ["zhang", "zhou", "hyodo", "hu", "feng"];
var page = File.ReadAllText(Summary);
var (start, stop) = (page.IndexOf(Begin, StringComparison.Ordinal) + Begin.Length, page.IndexOf(End, StringComparison.Ordinal));

// A study that is not in the folder keeps its rows.
var summary = page[start..stop].Split("\n| [").Skip(1).ToDictionary(block => block[..block.IndexOf(']')], block => "| [" + block.TrimEnd('\n'));
var files = papers.SelectMany(paper => Directory.GetFiles(args[0], paper + "-*.tsv").Order(StringComparer.Ordinal));
foreach (var pieces in files.GroupBy(path => Path.GetFileName(path).Split('.')[0]))
{
    var (study, rows) = (pieces.Key, pieces.SelectMany(Read).ToList());
    RestoreReplicates(rows);
    var rowsOfCell = rows.DistinctBy(row => (row["method"], row["alpha"])).Count();
    File.WriteAllText($"docs/validation/{study}.md", string.Join('\n', Page(study, rows)) + "\n");
    summary[study] = string.Join('\n', rows.GroupBy(row => row["method"]).Select((method, index) => Line(
    [
        index == 0 ? $"[{study}]({study}.md)" : "",
        index == 0 ? string.Join(", ", rows.CountBy(row => Number(row, "replicates")).Select(same => $"{same.Value / rowsOfCell} x {same.Key:N0}")) : "",
        $"`{method.Key}`",
        Beside(100 * method.Average(row => Number(row, "rate")), 100 * method.Average(row => Number(row, "published"))),
        Beside(method.Average(row => Error(row, "rate")), method.Average(row => Error(row, "published")), "F1"),
        method.Any(HasDf) ? Beside(method.Average(row => Number(row, "mean_df")), method.Average(row => Number(row, "published_df"))) : "",
        method.Any(row => double.IsFinite(Number(row, "z"))) ? $"{method.Count(IsOff)} of {method.Count()}" : "",
    ])));
}

var ordered = summary.OrderBy(study => Array.IndexOf(papers, study.Key.Split('-')[0])).ThenBy(study => study.Key, StringComparer.Ordinal);
var header = Header(["Study", "Cells x replicates", "Method", "Mean rate %", "Average relative error %", "Mean df", "Rates off"]);
File.WriteAllText(Summary, page[..start] + string.Join('\n', [.. header, .. ordered.Select(study => study.Value)]) + "\n" + page[stop..]);

// A method whose failures were left out has fewer replicates than its cell ran.
static void RestoreReplicates(List<Row> rows)
{
    foreach (var cell in rows.GroupBy(row => string.Join('\t', row.TakeWhile(column => column.Key != "method").Select(column => column.Value))))
    {
        var drawn = cell.MaxBy(row => Number(row, "replicates"))!["replicates"];
        cell.ToList().ForEach(row => row["replicates"] = drawn);
    }
}

static IEnumerable<Row> Read(string path)
{
    var lines = File.ReadAllLines(path).Select(line => line.Split('\t')).ToList();
    return lines.Skip(1).Select(cells => lines[0].Zip(cells).ToDictionary());
}

static IEnumerable<string> Page(string study, List<Row> rows)
{
    var varying = rows[0].Keys.TakeWhile(column => column != "method").Concat(["alpha", "replicates"]).Where(column => rows.DistinctBy(row => row[column]).Count() > 1).ToList();
    var cells = rows.GroupBy(row => string.Join('\t', varying.Select(column => row[column]))).ToList();
    return
    [
        $"# {study}",
        "",
        $"    widemean simulate --study {study} --replicates {(varying.Contains("replicates") ? "N" : rows[0]["replicates"])}"
            + (study == "zhang-7-clime" ? " --where features=50" : ""),
        "",
        rows[0].ContainsKey("z")
            ? "Rejection rates in percent, ours / published. Bold is more than 3 combined standard errors off. See [the summary](papers.md)."
            : "Rejection rates in percent. The paper prints no figures. See [the summary](papers.md).",
        "",
        .. Header([.. varying, .. cells[0].Select(row => row["method"]), .. cells[0].Where(HasDf).Select(row => row["method"] + " df")]),
        .. cells.Select(cell => Line(
        [
            .. cell.Key.Split('\t').Select(setting => setting == "NA" ? "" : setting),
            .. cell.Select(row => Bold(IsOff(row), Beside(100 * Number(row, "rate"), 100 * Number(row, "published")))),
            .. cell.Where(HasDf).Select(row => Bold(IsDfOff(study, row), Beside(Number(row, "mean_df"), Number(row, "published_df")))),
        ])),
    ];
}

static bool IsOff(Row row) => Math.Abs(Number(row, "z")) > 3;

// Not a number for a power, and so for any table that has one.
static double Error(Row row, string rate) => row["are"] == "NA" ? double.NaN : 100 * Math.Abs((Number(row, rate) / Number(row, "alpha")) - 1);

static bool HasDf(Row row) => !double.IsNaN(Number(row, "published_df"));

// The papers give no standard error for df, so ours is scaled to their replicates; half their last digit is allowed besides.
static bool IsDfOff(string study, Row row) =>
    Math.Abs(Number(row, "mean_df") - Number(row, "published_df")) - (study.StartsWith("zhang", StringComparison.Ordinal) ? 0.05 : 0.005)
        > 3 * Number(row, "se_df") * Math.Sqrt(1 + (Number(row, "replicates") / Number(row, "published_replicates")));

static double Number(Row row, string column) => double.TryParse(row.GetValueOrDefault(column), out var value) ? value : double.NaN;

static string Beside(double ours, double published, string format = "F2") =>
    string.Join(" / ", new[] { ours, published }.Where(double.IsFinite).Select(value => value.ToString(format, CultureInfo.InvariantCulture)));

static string Bold(bool bold, string text) => bold ? $"**{text}**" : text;

static string Line(IEnumerable<string> cells) => $"| {string.Join(" | ", cells.Select(cell => cell.Replace("|", "\\|", StringComparison.Ordinal)))} |";

static string[] Header(List<string> names) => [Line(names), "|" + string.Concat(names.Select(_ => "---|"))];
