using System.CommandLine;
using Widemean.Cli.Options;
using Widemean.Formats.Reading;
using Widemean.Reports.Writing;

namespace Widemean.Cli.Commands;

internal static class InspectCommand
{
    public static Command Create(Terminal terminal)
    {
        var file = new Argument<string>("FILE") { Description = "A matrix, sample sheet, gene-set or CHIP file, or - for standard input." };
        var kind = OptionKinds.Choice<FileKind>("--as", "What kind of file it is; by default told from its content.");
        var command = new Command("inspect", "Show what a file is read as, and what it holds.") { file, kind };
        var read = new ReadOptions(command);
        var outputs = new OutputOptions(command);
        command.SetAction(async (parsed, cancellation) =>
        {
            var output = outputs.Resolve(parsed, terminal);

            // Reading from a pipe can block for ever, so Ctrl-C does not wait for the reader.
            var summary = await Task.Run(
                () => Inspector.Inspect(parsed.GetRequiredValue(file), parsed.GetValue(kind), read.Read(parsed), cancellation), cancellation)
                .WaitAsync(cancellation);
            output.Write(writer => InspectWriter.Write(summary, output.Format, writer));
            foreach (var note in summary.Notes)
            {
                terminal.Say("warning: " + note);
            }
        });
        return command;
    }
}
