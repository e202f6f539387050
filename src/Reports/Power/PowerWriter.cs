using System.Text.Json;
using Widemean.Numerics;
using Widemean.Reports.Writing;

namespace Widemean.Reports.Power;

internal static class PowerWriter
{
    public static string Heading(PowerReport report) => $"{report.Title}; power, and the sizes needed for power {NumberText.Exact(report.WantedPower)}";

    public static void Write(PowerReport report, OutputFormat format, TextWriter writer)
    {
        var settings = SettingColumns.All(report.SettingNames, report.Results, result => result.Settings);
        switch (format)
        {
            case OutputFormat.Json:
                JsonOutput.WriteObject(writer, json => WriteJson(report, json));
                break;
            case OutputFormat.Tsv:
                Tables.WriteTsv(writer, report.Results, [.. settings, .. Figures(NumberText.Exact), .. Theory(report, NumberText.Exact)]);
                break;
            default:
                static string Short(double value) => NumberText.Short(value, 3);
                SettingColumns.WriteTable(writer, Heading(report), report.Results, settings, [.. Figures(Short), .. Theory(report, Short)]);
                Tables.WriteLine(writer);
                Tables.WriteLine(writer, "Plan with the corrected columns: the asymptotic formulas promise too much where df is small.");
                break;
        }
    }

    private static Column<PowerResult>[] Figures(Func<double, string> number) =>
    [
        new("method", result => result.Method, IsText: true),
        new("alpha", result => NumberText.Exact(result.Alpha)),
        new("df", result => number(result.Df)),
        new("power", result => number(result.Power)),
        new("needed_sizes", result => Sizes(result.NeededSizes)),
        new("corrected_power", result => number(result.CorrectedPower)),
        new("corrected_sizes", result => Sizes(result.CorrectedSizes)),
    ];

    public static Column<PowerResult>[] Theory(PowerReport report, Func<double, string> number)
    {
        Column<PowerResult> Of(string name, Func<PowerTheory, double?> value) => new(name, result => value(result.Theory!) is { } known ? number(known) : "NA");

        return report.Results[0].Theory is null ? [] :
        [
            Of("efficiency", theory => theory.Efficiency),
            Of("d_star", theory => theory.DStar),
            Of("chi_square_bound", theory => theory.ChiSquareBound),
            Of("normal_bound", theory => theory.NormalBound),
        ];
    }

    private static string Sizes(IReadOnlyList<int> sizes) => sizes.Count > 0 ? string.Join('+', sizes.Select(size => NumberText.Exact(size))) : "NA";

    private static void WriteJson(PowerReport report, Utf8JsonWriter json)
    {
        void WriteSizes(string name, IReadOnlyList<int> sizes)
        {
            json.WriteStartArray(name);
            sizes.ToList().ForEach(json.WriteNumberValue);
            json.WriteEndArray();
        }

        json.WriteString("title", report.Title);
        json.WriteNumber("wantedPower", report.WantedPower);
        json.WriteStrings("warnings", report.Warnings);
        json.WriteObjects("results", report.Results, result =>
        {
            json.WriteSettings(report.SettingNames, result.Settings);
            json.WriteString("method", result.Method);
            json.WriteNumber("alpha", result.Alpha);
            json.WriteNumber("df", result.Df);
            json.WriteNumber("power", result.Power);
            WriteSizes("neededSizes", result.NeededSizes);
            json.WriteNumber("correctedPower", result.CorrectedPower);
            WriteSizes("correctedSizes", result.CorrectedSizes);
            if (result.Theory is { } theory)
            {
                json.WriteNumberOrNull("efficiency", theory.Efficiency);
                json.WriteNumberOrNull("dStar", theory.DStar);
                json.WriteNumberOrNull("chiSquareBound", theory.ChiSquareBound);
                json.WriteNumberOrNull("normalBound", theory.NormalBound);
            }
        });
    }
}
