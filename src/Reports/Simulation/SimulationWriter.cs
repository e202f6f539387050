using System.Text.Json;
using Widemean.Numerics;
using Widemean.Reports.Writing;

namespace Widemean.Reports.Simulation;

internal static class SimulationWriter
{
    public static string Heading(SimulationReport report) =>
        $"{(report.Title.Length > 0 ? report.Title : "Simulation")}; " +
        $"{Wording.Count(report.Results.Max(result => result.Replicates), "replicate")} of each cell";

    public static void Write(SimulationReport report, OutputFormat format, TextWriter writer)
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
                WriteTable(report, writer);
                break;
        }
    }

    private static IEnumerable<Column<SimulationResult>> Settings(SimulationReport report) =>
        SettingColumns.All(report.SettingNames, report.Results, result => result.Settings);

    private static bool HasFigures(SimulationReport report) => report.Results.Any(result => result.Published is not null);

    private static List<Column<SimulationResult>> TsvColumns(SimulationReport report)
    {
        SizeError? Error(SimulationResult result) =>
            report.SizeErrors.FirstOrDefault(error => result.IsNull && error.Method == result.Method && error.Alpha == result.Alpha);
        List<Column<SimulationResult>> columns =
        [
            .. Settings(report),
            new("method", result => result.Method),
            new("alpha", result => NumberText.Exact(result.Alpha)),
            new("rejections", result => NumberText.Exact(result.Rejections)),
            new("replicates", result => NumberText.Exact(result.Replicates)),
            new("rate", result => NumberText.Exact(result.Rate)),
            new("se", result => NumberText.Exact(result.StandardError)),
            new("mean_df", result => NumberText.Exact(result.MeanDf)),
            new("se_df", result => NumberText.Exact(result.DfError)),
            new("are", result => NumberText.Exact(Error(result)?.Percent)),
        ];
        if (HasFigures(report))
        {
            columns.Add(new("published", result => NumberText.Exact(result.Published?.Rate)));
            columns.Add(new("published_replicates", result => NumberText.Exact(result.Published?.Replicates)));
            columns.Add(new("z", result => NumberText.Exact(result.Z)));
            columns.Add(new("published_df", result => NumberText.Exact(result.Published?.Df)));
            columns.Add(new("published_are", result => NumberText.Exact(Error(result)?.PublishedPercent)));
        }

        if (report.Results.Any(result => result.Statistic is not null))
        {
            columns.Add(new("bias", result => NumberText.Exact(result.Statistic?.Bias)));
            columns.Add(new("variance_ratio", result => NumberText.Exact(result.Statistic?.VarianceRatio)));
        }

        return columns;
    }

    private static void WriteTable(SimulationReport report, TextWriter writer)
    {
        Column<SimulationResult>[] figures =
        [
            new("method", result => result.Method, IsText: true),
            new("rate %", result => Fixed(100 * result.Rate)),
            new("se", result => Fixed(100 * result.StandardError)),
            new("published", result => Fixed(100 * result.Published?.Rate)),
            new("z", result => Fixed(result.Z, 1)),
            new("mean df", result => Fixed(result.MeanDf, 1)),
            new("published df", result => Fixed(result.Published?.Df, 1)),
            new("bias", result => Fixed(result.Statistic?.Bias)),
            new("variance ratio", result => Fixed(result.Statistic?.VarianceRatio)),
        ];
        SettingColumns.WriteTable(
            writer,
            Heading(report),
            report.Results,
            [.. Settings(report), new("alpha", result => NumberText.Exact(result.Alpha))],
            figures.Where(column => report.Results.Any(result => column.Cell(result).Length > 0)));

        if (report.SizeErrors.Count > 0)
        {
            Column<SizeError>[] columns =
            [
                new("method", error => error.Method, IsText: true),
                new("alpha", error => NumberText.Exact(error.Alpha)),
                new("average relative error %", error => Fixed(error.Percent)),
                new("published", error => Fixed(error.PublishedPercent)),
            ];
            Tables.WriteLine(writer);
            Tables.WriteAligned(writer, report.SizeErrors, HasFigures(report) ? columns : columns[..^1]);
        }

        if (HasFigures(report))
        {
            Tables.WriteLine(writer);
            var off = report.Results.Count(result => result.Z is < -3 or > 3);
            var compared = Wording.Count(report.Results.Count(result => result.Published is not null), "rate");
            Tables.WriteLine(writer, $"More than 3 combined standard errors from the published figure: {NumberText.Exact(off)} of {compared}.");
        }
    }

    private static string Fixed(double? value, int decimals = 2) => value is { } known ? NumberText.Fixed(known, decimals) : "";

    private static void WriteJson(SimulationReport report, Utf8JsonWriter json)
    {
        json.WriteString("title", report.Title);
        json.WriteStrings("warnings", report.Warnings);
        json.WriteObjects("results", report.Results, result =>
        {
            json.WriteSettings(report.SettingNames, result.Settings);
            json.WriteBoolean("null", result.IsNull);
            json.WriteString("method", result.Method);
            json.WriteNumber("alpha", result.Alpha);
            json.WriteNumber("rejections", result.Rejections);
            json.WriteNumber("replicates", result.Replicates);
            json.WriteNumber("rate", result.Rate);
            json.WriteNumber("se", result.StandardError);
            json.WriteNumberOrNull("meanDf", result.MeanDf);
            json.WriteNumberOrNull("seDf", result.DfError);
            if (result.Statistic is { } statistic)
            {
                json.WriteNumber("bias", statistic.Bias);
                json.WriteNumber("varianceRatio", statistic.VarianceRatio);
            }

            if (result.Published is { } paper)
            {
                json.WriteNumber("published", paper.Rate);
                json.WriteNumber("publishedReplicates", paper.Replicates);
                json.WriteNumberOrNull("z", result.Z);
                json.WriteNumberOrNull("publishedDf", paper.Df);
            }
        });
        json.WriteObjects("averageRelativeErrors", report.SizeErrors, error =>
        {
            json.WriteString("method", error.Method);
            json.WriteNumber("alpha", error.Alpha);
            json.WriteNumber("percent", error.Percent);
            json.WriteNumberOrNull("published", error.PublishedPercent);
        });
    }
}
