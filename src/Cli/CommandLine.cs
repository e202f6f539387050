using System.CommandLine;
using Widemean.Cli.Cluster;
using Widemean.Cli.Commands;
using Widemean.Numerics;

namespace Widemean.Cli;

/// <summary>The commands, and how their faults become a message and an exit code.</summary>
internal static class CommandLine
{
    public const int Failure = 1;
    public const int BadInput = 2;

    public static async Task<int> RunAsync(string[] arguments, Terminal terminal, CancellationToken cancellation)
    {
        try
        {
            var parsed = CreateRoot(terminal).Parse(arguments.Length == 0 ? ["--help"] : arguments, new() { ResponseFileTokenReplacer = null });
            if (parsed.Errors.Count > 0)
            {
                terminal.Say("error: " + UsageError.Describe(parsed));
                return BadInput;
            }

            var invocation = new InvocationConfiguration
            {
                Output = terminal.Out,
                Error = terminal.Error,
                EnableDefaultExceptionHandler = false,
                ProcessTerminationTimeout = null,
            };
            var exitCode = await parsed.InvokeAsync(invocation, cancellation);
            terminal.Out.Flush();
            return exitCode;
        }
        catch (OperationCanceledException) when (cancellation.IsCancellationRequested)
        {
            terminal.Say("Stopped.");
            return Failure;
        }
        catch (Exception fault)
        {
            terminal.Say("error: " + fault.Message);
            return fault is InputException ? BadInput : Failure;
        }
    }

    private static RootCommand CreateRoot(Terminal terminal)
    {
        Command[] commands =
        [
            TestCommand.Create(terminal),
            ScreenCommand.Create(terminal),
            CalibrateCommand.Create(terminal),
            SimulateCommand.Create(terminal),
            PowerCommand.Create(terminal),
            MethodsCommand.Create(terminal),
            InspectCommand.Create(terminal),
            .. ClusterCommands.Create(terminal),
        ];
        var root = new RootCommand("Do these groups differ? Mean-vector tests for data with far more features than samples.");
        Array.ForEach(commands, root.Subcommands.Add);
        HelpExamples.AddTo(root);
        return root;
    }
}
