using Widemean.Numerics;
using Widemean.Reports.Calibration;
using Widemean.Reports.Comparisons;
using Widemean.Reports.Enrichment;
using Widemean.Reports.GeneTests;
using Widemean.Reports.Html;
using Widemean.Reports.Power;
using Widemean.Reports.Screening;
using Widemean.Reports.Simulation;
using Widemean.Reports.Testing;
using Widemean.Reports.Writing;

namespace Widemean.Reports;

/// <summary>Writes any report in any format.</summary>
internal static class ReportWriter
{
    public static void Write(AnalysisReport report, OutputFormat format, TextWriter writer, int? tableRows = null) =>
        Present(report).Write(format, writer, tableRows);

    /// <summary>What the rows of a TSV leave unsaid, such as which group was subtracted from which.</summary>
    public static string Heading(AnalysisReport report) => Present(report).Heading();

    public static void WriteHtml(AnalysisReport report, Provenance provenance, TextWriter writer) =>
        HtmlReport.Write(Page(report), report.Warnings, provenance, writer);

    public static ReportPage Page(AnalysisReport report) => Present(report).Page();

    private static Presentation Present(AnalysisReport report) => report switch
    {
        EnrichReport enrich => Presentation.Of(enrich, EnrichWriter.Heading, EnrichWriter.Write, EnrichPage.Of),
        GenesReport genes => Presentation.Of(genes, GenesWriter.Heading, GenesWriter.Write, GenesPage.Of),
        TestReport test => Presentation.Of(test, TestWriter.Heading, TestWriter.Write, TestPage.Of),
        ScreenReport screen => Presentation.Of(screen, ScreenWriter.Heading, ScreenWriter.Write, ScreenPage.Of),
        CalibrationReport calibration => Presentation.Of(calibration, CalibrationWriter.HeadingAndAdvice, CalibrationWriter.Write, CalibrationPage.Of),
        SimulationReport simulation => Presentation.Of(simulation, SimulationWriter.Heading, SimulationWriter.Write, SimulationPage.Of),
        PowerReport power => Presentation.Of(power, PowerWriter.Heading, PowerWriter.Write, PowerPage.Of),
        ComparisonsReport several => Presentation.Of(several, ComparisonsWriter.Heading, ComparisonsWriter.Write, ComparisonsPage.Of),
        _ => throw new ArgumentException($"No writer knows a {report.GetType().Name}.", nameof(report)),
    };

    /// <summary>The ways to show one report.</summary>
    private sealed record Presentation(Func<string> Heading, Action<OutputFormat, TextWriter, int?> Write, Func<ReportPage> Page)
    {
        public static Presentation Of<T>(T report, Func<T, string> heading, Action<T, OutputFormat, TextWriter, int?> write, Func<T, ReportPage> page) =>
            new(() => heading(report), (format, writer, rows) => write(report, format, writer, rows), () => page(report));

        /// <summary>For a report whose table always has all rows.</summary>
        public static Presentation Of<T>(T report, Func<T, string> heading, Action<T, OutputFormat, TextWriter> write, Func<T, ReportPage> page) =>
            Of(report, heading, (shown, format, writer, _) => write(shown, format, writer), page);
    }
}
