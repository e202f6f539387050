using System.CommandLine;
using Widemean.Reports.Writing;

namespace Widemean.Cli.Options;

/// <summary><c>--format</c> and <c>--out</c>.</summary>
internal sealed class OutputOptions
{
    private readonly Option<OutputFormat?> _format = OptionKinds.Choice<OutputFormat>("--format", "By default a table on a terminal, JSON for a .json file, else TSV.");
    private readonly Option<string> _out = OptionKinds.Text("--out", "FILE", "Write the results here, not to standard output.");

    public OutputOptions(Command command) => OptionKinds.AddTo(command, _format, _out);

    /// <summary>Settles where and how results go. Call it before long work, so that a bad path is refused at once.</summary>
    public Output Resolve(ParseResult parsed, Terminal terminal)
    {
        var file = OutputFile.Of(parsed, _out);
        var format = parsed.GetValue(_format) ?? file switch
        {
            null when terminal.OutIsScreen => OutputFormat.Table,
            { Path: var path } when path.EndsWith(".json", StringComparison.OrdinalIgnoreCase) => OutputFormat.Json,
            _ => OutputFormat.Tsv,
        };
        return new(format, file, terminal);
    }
}

/// <summary>Where and how a command's results go.</summary>
internal sealed record Output(OutputFormat Format, OutputFile? File, Terminal Terminal)
{
    public void Write(Action<TextWriter> write)
    {
        if (File is null)
        {
            write(Terminal.Out);
            Terminal.Out.Flush();
        }
        else
        {
            File.Write(write);
        }
    }
}
