using System.CommandLine;
using Widemean.Numerics;

namespace Widemean.Cli.Options;

/// <summary>The values of <c>--format</c>.</summary>
internal enum FileFormat
{
    Table,
    Tsv,
    Json,
    Csv,
    Xlsx,
}

/// <summary><c>--format</c> and <c>--out</c>.</summary>
internal sealed class OutputOptions
{
    private readonly Option<FileFormat?> _format =
        OptionKinds.Choice<FileFormat>("--format", "By default a table on a terminal, what the ending of --out names, else TSV.");

    private readonly Option<string> _out = OptionKinds.Text("--out", "FILE", "Write the results here, not to standard output; .gz packs them.");

    public OutputOptions(Command command) => OptionKinds.AddTo(command, _format, _out);

    /// <summary>Where a further table of a command goes, if <paramref name="option"/> names a file for it.</summary>
    public static Output? ForTable(ParseResult parsed, Option<string> option, Terminal terminal)
    {
        if (OutputFile.Of(parsed, option) is not { } file)
        {
            return null;
        }

        var format = FormatOf(file, parsed, terminal, $"End the name of {option.Name} with .tsv or .xlsx.");
        return new(format == FileFormat.Json ? FileFormat.Tsv : format, file, terminal);
    }

    /// <summary>Settles where and how results go. Call it before long work, so that a bad path is refused at once.</summary>
    public Output Resolve(ParseResult parsed, Terminal terminal)
    {
        var file = OutputFile.Of(parsed, _out);
        var format = parsed.GetValue(_format) ?? file switch
        {
            null => terminal.OutIsScreen ? FileFormat.Table : FileFormat.Tsv,
            _ => FormatOf(file, parsed, terminal, "Add --format csv for commas, or --format tsv to keep the tabs."),
        };
        if (format == FileFormat.Xlsx && file is null && (terminal.OutIsScreen || terminal.Out is not StreamWriter))
        {
            throw new InputException("--format xlsx needs a file. Name one with --out.");
        }

        return new(format, file, terminal);
    }

    private static FileFormat FormatOf(OutputFile file, ParseResult parsed, Terminal terminal, string advice)
    {
        // Scripts rely on the tabs that these commands have always written into a .csv file.
        var keepsTabs = parsed.CommandResult.Command.Name is "test" or "screen" or "calibrate" or "simulate" or "power" or "methods" or "inspect"
            or "list" or "show";
        switch (file.Extension)
        {
            case ".csv" when keepsTabs && !file.IsPacked:
                terminal.Say($"warning: The file '{Path.GetFileName(file.Path)}' gets tabs between its cells, despite its name. {advice}");
                return FileFormat.Tsv;
            case ".csv":
                return FileFormat.Csv;
            case ".xlsx":
                return FileFormat.Xlsx;
            case ".json":
                return FileFormat.Json;
            default:
                return FileFormat.Tsv;
        }
    }
}
