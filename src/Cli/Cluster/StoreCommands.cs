using System.CommandLine;
using Widemean.Cli.Options;
using Widemean.Numerics;
using Widemean.Reports.Writing;
using Widemean.Silo.Storage;

namespace Widemean.Cli.Cluster;

/// <summary>The commands that work on a cluster's store itself, with no silo.</summary>
internal static class StoreCommands
{
    public static Option<string> S3Endpoint() => OptionKinds.Text("--s3-endpoint", "URL", "The server of an s3:// store; by default Amazon's.");

    public static Command Verify(Terminal terminal)
    {
        var data = Store("--data", "The store to check");
        var endpoint = S3Endpoint();
        var command = new Command("verify", "Check every file of a cluster's store, and list those that are damaged or missing.") { data, endpoint };
        command.SetAction(async (parsed, cancellation) =>
        {
            var (files, faults) = await StoreCheck.RunAsync(parsed.GetRequiredValue(data), parsed.GetValue(endpoint), Tell(terminal), cancellation);
            return Sum(terminal, "Checked", files, faults);
        });
        return command;
    }

    public static Command Copy(Terminal terminal)
    {
        var data = Store("--data", "The store to copy");
        var to = Store("--to", "The new store");
        var endpoint = S3Endpoint();
        var command = new Command("copy", "Copy the store of a stopped cluster, between directories and buckets.") { data, to, endpoint };
        command.SetAction(async (parsed, cancellation) =>
        {
            var (files, faults) = await StoreCopy.RunAsync(
                parsed.GetRequiredValue(data), parsed.GetRequiredValue(to), parsed.GetValue(endpoint), Tell(terminal), cancellation);
            return Sum(terminal, "Copied", files, faults);
        });
        return command;
    }

    private static Option<string> Store(string name, string role)
    {
        var option = OptionKinds.Text(name, "DIR", $"{role}: a directory, or s3://BUCKET/PREFIX.");
        option.Required = true;
        return option;
    }

    private static Action<string> Tell(Terminal terminal) => line => terminal.Out.Write(SafeText.ForTerminal(line) + "\n");

    private static int Sum(Terminal terminal, string verb, int files, int faults)
    {
        terminal.Out.Flush();
        terminal.Say($"{verb} {Wording.Count(files, "file")}, with {(faults == 0 ? "no fault" : Wording.Count(faults, "fault"))}.");
        return faults == 0 ? 0 : CommandLine.Failure;
    }
}
