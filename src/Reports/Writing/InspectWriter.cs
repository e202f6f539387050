using System.Text.Json;
using Widemean.Formats.Reading;
using Widemean.Numerics;

namespace Widemean.Reports.Writing;

/// <summary>Writes what a file holds, as one fact a line or as a JSON object with the same names.</summary>
internal static class InspectWriter
{
    private const int NamesShown = 5;
    private const int LevelsShown = 6;

    public static void Write(FileSummary summary, OutputFormat format, TextWriter writer)
    {
        List<Fact> facts = [new("format", "format", summary.Format), .. FactsOf(summary)];
        var sheet = summary switch { MatrixSummary matrix => matrix.Annotations, SheetSummary samples => samples.Sheet, _ => null };
        var columns = sheet is null ? [] : Describe(sheet).Skip(summary is MatrixSummary ? 1 : 0).ToList();
        if (format == OutputFormat.Json)
        {
            JsonOutput.WriteObject(writer, json => WriteJson(json, facts, columns, summary));
            return;
        }

        facts.AddRange(columns.Select(column => new Fact("annotation:" + column.Name, "annotation " + Tables.Shorten(column.Name, 30), column.InWords())));
        if (format == OutputFormat.Tsv)
        {
            Column<Fact> value = new("value", fact => fact.ForTsv()) { TextRows = fact => fact.IsText };
            Tables.WriteTsv(writer, facts, [new("property", fact => fact.Name, IsText: true), value]);
            return;
        }

        var width = facts.Max(fact => SafeText.ForTerminal(fact.Label).Length);
        facts.ForEach(fact => Tables.WriteLine(writer, $"{SafeText.ForTerminal(fact.Label).PadRight(width)}  {fact.ForReading()}"));
    }

    private static Fact[] FactsOf(FileSummary summary) => summary switch
    {
        MatrixSummary { Values: var values } matrix =>
        [
            new("features", "features", matrix.FeatureIds.Count),
            new("samples", "samples", matrix.SampleNames.Count),
            new("firstFeatures", "first features", matrix.FeatureIds.Take(NamesShown).ToArray()),
            new("firstSamples", "first samples", matrix.SampleNames.Take(NamesShown).ToArray()),
            new("repeatedIds", "rows that repeat an id", matrix.FeatureIds.Count - matrix.FeatureIds.Distinct().Count()),
            new("missing", "missing values", values.Missing),
            new("featuresWithMissing", "features with missing values", values.FeaturesWithMissing),
            new("constant", "constant features", values.Constant),
            new("min", "smallest value", values.Least),
            new("max", "largest value", values.Most),
            new("sum", "sum", values.Sum),
            new("scale", "values look like", values.Scale, values.Scale switch
            {
                "counts" => "counts; consider --transform counts",
                "unlogged" => "unlogged intensities; consider --transform log2",
                "logs" => "logs, or other values on a small scale",
                _ => "neither counts nor logs",
            }),
        ],
        SheetSummary samples => [new("samples", "samples", samples.Sheet.Rows.Count)],
        SetsSummary { Sets: var sets } =>
        [
            new("sets", "sets", sets.Count),
            new("members", "members of all sets", sets.Sum(set => (long)set.Members.Count)),
            new("genes", "distinct genes", sets.SelectMany(set => set.Members).Distinct().Count()),
            new("minSize", "smallest set", sets.Min(set => set.Members.Count)),
            new("maxSize", "largest set", sets.Max(set => set.Members.Count)),
            new("firstSets", "first sets", sets.Take(NamesShown).Select(set => set.Name).ToArray()),
            new("firstGenes", "first genes", sets.SelectMany(set => set.Members).Take(NamesShown).ToArray()),
        ],
        ChipSummary chip =>
        [
            new("probes", "probes with a gene", chip.Genes.Count),
            new("genes", "distinct genes", chip.Genes.Values.Distinct().Count()),
        ],
        _ => throw new ArgumentException($"No writer knows a {summary.GetType().Name}.", nameof(summary)),
    };

    private static IEnumerable<Annotation> Describe(SampleSheet sheet) =>
        sheet.Columns.Select((name, column) => new Annotation(name, [.. sheet.Rows.CountBy(row => row[column])]));

    private static void WriteJson(Utf8JsonWriter json, List<Fact> facts, List<Annotation> columns, FileSummary summary)
    {
        foreach (var (name, _, value, _) in facts)
        {
            switch (value)
            {
                case string text:
                    json.WriteString(name, text);
                    break;
                case string[] names:
                    json.WriteStrings(name, names);
                    break;
                default:
                    json.WriteNumberOrNull(name, Fact.AsNumber(value));
                    break;
            }
        }

        json.WriteObjects("annotations", columns, column =>
        {
            json.WriteString("name", column.Name);
            json.WriteObjects("levels", column.Levels, level =>
            {
                json.WriteString("name", level.Key);
                json.WriteNumber("size", level.Value);
            });
        });
        json.WriteStrings("warnings", summary.Notes);
    }

    /// <summary>A count, a measure, a word or some names, with its name for programs and its label and wording for people.</summary>
    private sealed record Fact(string Name, string Label, object Value, string? Words = null)
    {
        public bool IsText => Value is string[] or string;

        public static double? AsNumber(object value) =>
            value switch { int count => count, long count => count, double size when double.IsFinite(size) => size, _ => null };

        public string ForTsv() => IsText ? Text() : NumberText.Exact(AsNumber(Value));

        public string ForReading() => Words ?? Value switch
        {
            double size => double.IsFinite(size) ? NumberText.Short(size, 6) : "none",
            int or long => FormattableString.Invariant($"{Value:N0}"),
            _ => Text(),
        };

        private string Text() => Value as string ?? Wording.List((string[])Value);
    }

    private sealed record Annotation(string Name, List<KeyValuePair<string, int>> Levels)
    {
        public string InWords() => Wording.List(
            Levels.Select(level => $"{(level.Key.Length == 0 ? "(empty)" : Tables.Shorten(level.Key, 40))} ({level.Value})"),
            Levels.Count > LevelsShown ? 3 : LevelsShown);
    }
}
