using System.Text.Json;
using Widemean.Numerics;
using Widemean.Numerics.Distributions;
using Widemean.Reports.Writing;

namespace Widemean.Reports.GeneTests;

internal static class GenesWriter
{
    public static string Heading(GenesReport report) =>
        $"{report.Design.Description}; moderated {(report.Effects == 1 ? "t" : "F")} of {Wording.Count(report.Genes.Count, "gene")}";

    public static void Write(GenesReport report, OutputFormat format, TextWriter writer, int? tableRows)
    {
        switch (format)
        {
            case OutputFormat.Json:
                JsonOutput.WriteObject(writer, json => WriteJson(report, json));
                break;
            case OutputFormat.Tsv:
                Tables.WriteTsv(writer, report.Genes, TsvColumns(report));
                break;
            default:
                WriteTable(report, writer, tableRows ?? Tables.DefaultRows);
                break;
        }
    }

    public static bool IsHit(GeneResult gene) => FalseDiscovery.IsHit(gene.Log10Fdr);

    /// <summary>How many hits went each way, as an aside; nothing where the design has no direction.</summary>
    public static string Ways(GenesReport report)
    {
        var hits = report.Genes.Where(IsHit).ToList();
        var up = hits.Count(gene => gene.LogFoldChange > 0);
        return report.Effects == 1 && hits.Count > 0 ? FormattableString.Invariant($" ({up:N0} up, {hits.Count - up:N0} down)") : "";
    }

    /// <summary>The columns for people, without those that are empty or say the same as another.</summary>
    public static Column<GeneResult>[] ShortColumns(GenesReport report, IReadOnlyList<GeneResult> shown)
    {
        Column<GeneResult>?[] columns =
        [
            new("gene", gene => Tables.Shorten(gene.Gene, 40), IsText: true),
            shown.Any(gene => gene.Symbol is not null && gene.Symbol != gene.Gene) ? new("symbol", gene => gene.Symbol ?? "", IsText: true) : null,
            report.Effects == 1 ? new("log fold change", gene => NumberText.Short(gene.LogFoldChange!.Value, 3)) : null,
            new("mean", gene => NumberText.Fixed(gene.Mean, 2)),
            new(report.Effects == 1 ? "t" : "F", gene => NumberText.Fixed(gene.Statistic, 2)),
            new("p-value", gene => NumberText.ShortP(gene.Log10P)),
            new("FDR", gene => NumberText.ShortP(gene.Log10Fdr)),
        ];
        return [.. columns.OfType<Column<GeneResult>>()];
    }

    private static string Statistic(GenesReport report) => report.Effects == 1 ? "t" : "f";

    private static List<Column<GeneResult>> TsvColumns(GenesReport report) =>
    [
        new("comparison", _ => report.Comparison, IsText: true),
        new("gene", gene => gene.Gene, IsText: true),
        new("symbol", gene => gene.Symbol ?? "", IsText: true),
        new("log_fold_change", gene => NumberText.Exact(gene.LogFoldChange)),
        new("mean", gene => NumberText.Exact(gene.Mean)),
        new(Statistic(report), gene => NumberText.Exact(gene.Statistic)),
        new("p_value", gene => NumberText.ExactP(gene.Log10P)),
        new("fdr", gene => NumberText.ExactP(gene.Log10Fdr)),
    ];

    private static void WriteTable(GenesReport report, TextWriter writer, int rows)
    {
        var shown = report.Genes.Take(rows).ToList();
        Tables.WriteLine(writer, Heading(report));
        Tables.WriteLine(writer);
        Tables.WriteAligned(writer, shown, ShortColumns(report, shown));
        Tables.WriteLine(writer);
        var rest = shown.Count < report.Genes.Count ? $" These are the first {shown.Count}; --top shows more, and --format tsv all." : "";
        Tables.WriteLine(writer, $"{Wording.Count(report.Genes.Count(IsHit), "gene")} at FDR 0.05 or below{Ways(report)}.{rest}");
    }

    private static void WriteJson(GenesReport report, Utf8JsonWriter json)
    {
        json.WriteDesign(report.Design);
        json.WriteFeatures(report.Genes.Count, report.Dropped);
        json.WritePreparation(report.Transform, report.Libraries);
        json.WriteStrings("warnings", report.Warnings);
        json.WriteObjects("results", report.Genes, gene =>
        {
            json.WriteString("comparison", report.Comparison);
            json.WriteString("gene", gene.Gene);
            json.WriteString("symbol", gene.Symbol);
            json.WriteNumberOrNull("logFoldChange", gene.LogFoldChange);
            json.WriteNumber("mean", gene.Mean);
            json.WriteNumber(Statistic(report), gene.Statistic);
            json.WriteNumber("pValue", gene.PValue);
            json.WriteNumber("log10P", gene.Log10P);
            json.WriteNumber("fdr", gene.Fdr);
        });
    }
}
