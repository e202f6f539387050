using System.CommandLine;
using Widemean.Numerics;
using Widemean.Reports;
using Widemean.Reports.Writing;

namespace Widemean.Cli.Options;

/// <summary><c>--report</c>.</summary>
internal sealed class ReportOption
{
    private readonly Option<string> _report = OptionKinds.Text("--report", "FILE", "Also write an HTML report with figures, which opens offline.");

    public ReportOption(Command command) => command.Options.Add(_report);

    /// <summary>The file, if one is asked for. Call it before long work, so that a bad path is refused at once.</summary>
    public OutputFile? Resolve(ParseResult parsed) => parsed.GetValue(_report) is { } given && given.StartsWith('-')
        ? throw new InputException($"--report needs a file name, such as report.html, not '{given}'.")
        : OutputFile.Of(parsed, _report);

    public static void Write(OutputFile file, AnalysisReport report, ParseResult parsed, long seed) =>
        file.Write(writer =>
            ReportWriter.WriteHtml(report, new(SafeText.ForShell(parsed.Tokens.Select(token => token.Value).Prepend("widemean")), seed), writer));
}
