using System.Text.Json;
using Widemean.Numerics;
using Widemean.Reports.Writing;

namespace Widemean.Reports.Testing;

internal static class TestWriter
{
    public static string Heading(TestReport report) => $"{report.Design.Description}; {Wording.Count(report.Features, "feature")}";

    public static void Write(TestReport report, OutputFormat format, TextWriter writer)
    {
        switch (format)
        {
            case OutputFormat.Json:
                JsonOutput.WriteObject(writer, json => WriteJson(report, json));
                break;
            case OutputFormat.Tsv:
                Tables.WriteTsv(writer, report.Results, TsvColumns(report));
                break;
            default:
                Tables.WriteLine(writer, Heading(report));
                Tables.WriteLine(writer);
                Tables.WriteAligned(writer, report.Results, TableColumns(report));
                break;
        }
    }

    private static bool HasPermutations(TestReport report) => report.Results.Any(result => result.Permutation is not null);

    private static bool HasParts(TestReport report) => report.Results.Any(result => result.CarriedBy is not null);

    private static List<Column<TestResult>> TsvColumns(TestReport report)
    {
        List<Column<TestResult>> columns =
        [
            new("method", result => result.Method),
            new("features", _ => NumberText.Exact(report.Features)),
            new("statistic", result => NumberText.Exact(result.Statistic)),
            new("p_value", result => NumberText.ExactP(result.Log10P)),
            new("log10_p", result => NumberText.Exact(result.Log10P)),
            new("details", result => string.Join(';', Details(result, NumberText.Exact))),
        ];
        if (HasPermutations(report))
        {
            columns.Add(new("p_permutation", result => NumberText.Exact(result.Permutation?.PValue)));
            columns.Add(new("se_permutation", result => NumberText.Exact(result.Permutation?.StandardError)));
        }

        if (HasParts(report))
        {
            columns.Add(new("carried_by", result => result.CarriedBy ?? "NA"));
        }

        return columns;
    }

    private static List<Column<TestResult>> TableColumns(TestReport report)
    {
        List<Column<TestResult>> columns =
        [
            new("method", result => result.Method, IsText: true),
            new("statistic", result => NumberText.Short(result.Statistic)),
            new("p-value", result => NumberText.ShortP(result.Log10P)),
        ];
        if (HasPermutations(report))
        {
            columns.Add(new("permutation p (s.e.)", result => result.Permutation is { } permutation
                ? $"{NumberText.Short(permutation.PValue, 3)} ({NumberText.Short(permutation.StandardError, 2)})"
                : ""));
        }

        if (HasParts(report))
        {
            columns.Add(new("carried by", result => result.CarriedBy ?? "", IsText: true));
        }

        columns.Add(new("details", result => string.Join(' ', Details(result, value => NumberText.Short(value, 3))), IsText: true));
        return columns;
    }

    private static IEnumerable<string> Details(TestResult result, Func<double, string> text)
    {
        var details = result.Details.Select(detail => $"{detail.Key}={text(detail.Value)}");
        return result.Weights.Count == 0 ? details : details.Append("weights=" + string.Join(',', result.Weights.Select(text)));
    }

    private static void WriteJson(TestReport report, Utf8JsonWriter json)
    {
        json.WriteDesign(report.Design);
        json.WriteFeatures(report.Features, report.Dropped);
        json.WriteStrings("warnings", report.Warnings);
        json.WriteObjects("results", report.Results, result =>
        {
            json.WriteString("method", result.Method);
            json.WriteNumber("statistic", result.Statistic);
            json.WriteNumber("pValue", result.PValue);
            json.WriteNumber("log10P", result.Log10P);
            if (result.Permutation is { } permutation)
            {
                json.WriteNumber("pPermutation", permutation.PValue);
                json.WriteNumber("sePermutation", permutation.StandardError);
                json.WriteNumber("permutations", permutation.Arrangements);
            }

            if (result.CarriedBy is { } part)
            {
                json.WriteString("carriedBy", part);
            }

            WriteDetails(result, json);
            json.WriteStrings("warnings", result.Warnings);
        });
    }

    private static void WriteDetails(TestResult result, Utf8JsonWriter json)
    {
        json.WriteStartObject("details");
        foreach (var (name, value) in result.Details)
        {
            json.WriteNumberOrNull(name, value);
        }

        if (result.Weights.Count > 0)
        {
            json.WriteStartArray("weights");
            foreach (var weight in result.Weights)
            {
                json.WriteNumberValue(weight);
            }

            json.WriteEndArray();
        }

        json.WriteEndObject();
    }
}
