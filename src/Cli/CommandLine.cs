using System.CommandLine;
using System.Runtime.CompilerServices;
using Widemean.Cli.Cluster;
using Widemean.Cli.Commands;
using Widemean.Numerics;

namespace Widemean.Cli;

/// <summary>The commands, and how their faults become a message and an exit code.</summary>
internal static class CommandLine
{
    public const int Failure = 1;
    public const int BadInput = 2;

    private static readonly (string Name, Func<Terminal, Command> Create)[] Analyses =
    [
        ("enrich", EnrichCommand.Create),
        ("genes", GenesCommand.Create),
        ("test", TestCommand.Create),
        ("screen", ScreenCommand.Create),
        ("calibrate", CalibrateCommand.Create),
        ("simulate", SimulateCommand.Create),
        ("power", PowerCommand.Create),
    ];

    public static bool IsAnalysis(string command) => Array.Exists(Analyses, analysis => analysis.Name == command);

    /// <summary>Runs a command, and blocks until it ends: every level of async code would have to be compiled at each start.</summary>
    public static int Run(string[] arguments, Terminal terminal, CancellationToken cancellation)
    {
        try
        {
            var root = CreateRoot(terminal, arguments.FirstOrDefault());
            var parsed = root.Parse(arguments.Length == 0 ? ["--help"] : arguments, new() { ResponseFileTokenReplacer = null });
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
            var exitCode = parsed.InvokeAsync(invocation, cancellation).GetAwaiter().GetResult();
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
            foreach (var warning in (fault as InputException)?.Warnings ?? [])
            {
                terminal.Say("warning: " + warning);
            }

            terminal.Say("error: " + (fault is OutOfMemoryException ? "The analysis ran out of memory. Give it more, or fewer --threads." : fault.Message));
            return fault is InputException ? BadInput : Failure;
        }
    }

    private static RootCommand CreateRoot(Terminal terminal, string? named)
    {
        // An analysis starts sooner without the other commands.
        Command[] commands = Array.Find(Analyses, analysis => analysis.Name == named).Create is { } create
            ? [create(terminal)]
            :
            [
                .. Analyses.Select(analysis => analysis.Create(terminal)),
                MethodsCommand.Create(terminal),
                InspectCommand.Create(terminal),
                .. RuntimeFeature.IsDynamicCodeSupported ? ClusterCommands.Create(terminal) : [],
            ];
        var root = new RootCommand("Do these groups differ? Mean-vector tests for data with far more features than samples.");
        Array.ForEach(commands, root.Subcommands.Add);
        HelpExamples.AddTo(root);
        return root;
    }
}
