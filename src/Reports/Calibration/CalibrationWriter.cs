using System.Text.Json;
using Widemean.Numerics;
using Widemean.Numerics.Populations;
using Widemean.Reports.Writing;

namespace Widemean.Reports.Calibration;

internal static class CalibrationWriter
{
    public static string Heading(CalibrationReport report) =>
        $"{report.Design.Description}; {(report.Sets > 0 ? Wording.Count(report.Sets, "set") : Wording.Count(report.Features, "feature"))}; " +
        $"{Wording.Count(report.Replicates, "replicate")} {report.Scheme}";

    public static string HeadingAndAdvice(CalibrationReport report) => $"{Heading(report)}. {report.Advice}";

    public static void Write(CalibrationReport report, OutputFormat format, TextWriter writer)
    {
        switch (format)
        {
            case OutputFormat.Json:
                JsonOutput.WriteObject(writer, json => WriteJson(report, json));
                break;
            case OutputFormat.Tsv:
                Tables.WriteTsv(writer, report.Results, Columns(report, NumberText.Exact));
                break;
            default:
                Tables.WriteLine(writer, Heading(report));
                Tables.WriteLine(writer);
                Tables.WriteAligned(writer, report.Results, Columns(report, value => NumberText.Short(value, 3)));
                Tables.WriteLine(writer);
                Tables.WriteLine(writer, report.Advice);
                break;
        }
    }

    private static List<Column<CalibrationResult>> Columns(CalibrationReport report, Func<double, string> number)
    {
        List<Column<CalibrationResult>> columns =
        [
            new("method", result => result.Method, IsText: true),
            new("alpha", result => NumberText.Exact(result.Alpha)),
            new("rejections", result => NumberText.Exact(result.Rejections)),
            new("tests", result => NumberText.Exact(result.Tests)),
            new("rate", result => number(result.Rate)),
            new("se", result => number(result.StandardError)),
        ];
        if (report.Subsample > 0)
        {
            columns.Add(new("adjusted_power", result => result.AdjustedPower is { } power ? number(power) : "NA"));
            columns.Add(new("size", result => number(result.Size!.Value)));
        }

        columns.Add(new("ratio", result => number(result.Ratio)));
        columns.Add(new("verdict", result => ModelParameter.Spell(result.Verdict), IsText: true));
        return columns;
    }

    private static void WriteJson(CalibrationReport report, Utf8JsonWriter json)
    {
        json.WriteDesign(report.Design);
        json.WriteFeatures(report.Features, report.Dropped);
        json.WriteString("scheme", report.Scheme);
        json.WriteNumber("replicates", report.Replicates);
        json.WriteNumber("sets", report.Sets);
        json.WriteNumber("subsample", report.Subsample);
        json.WriteString("advice", report.Advice);
        json.WriteStrings("warnings", report.Warnings);
        json.WriteObjects("results", report.Results, result =>
        {
            json.WriteString("method", result.Method);
            json.WriteNumber("alpha", result.Alpha);
            json.WriteNumber("rejections", result.Rejections);
            json.WriteNumber("tests", result.Tests);
            json.WriteNumber("rate", result.Rate);
            json.WriteNumber("se", result.StandardError);
            if (report.Subsample > 0)
            {
                json.WriteNumberOrNull("adjustedPower", result.AdjustedPower);
                json.WriteNumberOrNull("size", result.Size);
            }

            json.WriteNumber("ratio", result.Ratio);
            json.WriteString("verdict", ModelParameter.Spell(result.Verdict));
        });
    }
}
