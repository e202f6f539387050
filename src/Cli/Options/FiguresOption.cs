using System.CommandLine;
using Widemean.Numerics;
using Widemean.Reports;

namespace Widemean.Cli.Options;

/// <summary><c>--figures</c>.</summary>
internal sealed class FiguresOption
{
    private readonly Option<string> _figures = OptionKinds.Text("--figures", "DIR", "Also write the report's figures into this folder, as SVG and PNG.");

    public FiguresOption(Command command) => command.Options.Add(_figures);

    /// <summary>The folder, if one is asked for. Call it before long work, so that a bad path is refused at once.</summary>
    public string? Resolve(ParseResult parsed)
    {
        if (parsed.GetValue(_figures) is not { } given)
        {
            return null;
        }

        if (given.Length == 0 || given.StartsWith('-'))
        {
            throw new InputException($"--figures needs the name of a folder, such as figures, not '{given}'.");
        }

        var folder = Path.TrimEndingDirectorySeparator(Path.GetFullPath(given));
        for (var part = folder; part is not null; part = Path.GetDirectoryName(part))
        {
            if (File.Exists(part))
            {
                throw new InputException($"--figures cannot write into '{given}': '{Path.GetFileName(part)}' is a file.");
            }
        }

        return folder;
    }

    public static void Write(string folder, AnalysisReport report)
    {
        Directory.CreateDirectory(folder);
        FigureFiles.Write(report, (name, write) => OutputFile.In(folder, name).Write(write));
    }
}
