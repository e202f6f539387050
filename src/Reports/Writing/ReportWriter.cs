using Widemean.Numerics;

namespace Widemean.Reports.Writing;

/// <summary>Writes any report in any text format.</summary>
internal static class ReportWriter
{
    public const int DefaultTableRows = 20;

    public static void Write(AnalysisReport report, OutputFormat format, TextWriter writer, int? tableRows = null)
    {
        switch (report)
        {
            case TestReport test:
                TestWriter.Write(test, format, writer);
                break;
            case ScreenReport screen:
                ScreenWriter.Write(screen, format, writer, tableRows);
                break;
            case EnrichReport enrich:
                EnrichWriter.Write(enrich, format, writer, tableRows);
                break;
            case GenesReport genes:
                GenesWriter.Write(genes, format, writer, tableRows);
                break;
            case SimulationReport simulation:
                SimulationWriter.Write(simulation, format, writer);
                break;
            case CalibrationReport calibration:
                CalibrationWriter.Write(calibration, format, writer);
                break;
            case PowerReport power:
                PowerWriter.Write(power, format, writer);
                break;
            default:
                throw new ArgumentException($"No writer knows a {report.GetType().Name}.", nameof(report));
        }
    }

    /// <summary>What the rows of a TSV leave unsaid, such as which group was subtracted from which.</summary>
    public static string? Heading(AnalysisReport report) => report switch
    {
        TestReport test => TestWriter.Heading(test),
        ScreenReport screen => ScreenWriter.Heading(screen),
        EnrichReport enrich => EnrichWriter.Heading(enrich),
        GenesReport genes => GenesWriter.Heading(genes),
        SimulationReport simulation => SimulationWriter.Heading(simulation),
        CalibrationReport calibration => $"{CalibrationWriter.Heading(calibration)}. {calibration.Advice}",
        PowerReport power => PowerWriter.Heading(power),
        _ => null,
    };
}
