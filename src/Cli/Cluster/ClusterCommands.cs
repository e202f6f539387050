using System.CommandLine;
using Widemean.Cli.Options;

namespace Widemean.Cli.Cluster;

/// <summary>The commands that run or manage a cluster. Building them must load no Orleans, since every start of the tool builds them.</summary>
internal static class ClusterCommands
{
    private const string LocalGateway = "127.0.0.1:30000";

    public static Command[] Create(Terminal terminal) =>
        [SiloCommand.Create(terminal), Datasets(terminal), Jobs(terminal), StoreCommands.Verify(terminal), StoreCommands.Copy(terminal)];

    private static Command Datasets(Terminal terminal)
    {
        var name = new Argument<string>("NAME") { Description = "The name of the dataset." };
        var matrix = new Argument<string>("MATRIX") { Description = "A matrix file, or - for standard input." };
        var samples = OptionKinds.Text("--samples", "FILE", "A sample sheet to keep with the dataset, for commands that give none.");
        var add = new Command("add", "Store a matrix, replacing the dataset of that name.") { name, matrix, samples };
        var read = new ReadOptions(add);
        var list = new Command("list", "List the datasets.");
        var output = new OutputOptions(list);

        return new("datasets", "Store matrices on a cluster, to use them as dataset:NAME.")
        {
            On(add, terminal, (cluster, parsed) => cluster.AddDatasetAsync(
                parsed.GetRequiredValue(name), new(parsed.GetRequiredValue(matrix), read.Read(parsed)), parsed.GetValue(samples))),
            On(list, terminal, (cluster, parsed) => cluster.ListDatasetsAsync(output.Resolve(parsed, terminal))),
            On(new("remove", "Remove a dataset.") { name }, terminal, (cluster, parsed) => cluster.RemoveDatasetAsync(parsed.GetRequiredValue(name))),
        };
    }

    private static Command Jobs(Terminal terminal)
    {
        var id = new Argument<string>("ID") { Description = "The id of the job." };
        var limit = OptionKinds.Whole("--limit", 1, "At most this many; by default 100.");
        var result = OptionKinds.Flag("--result", "Wait for the job, and print its result.");
        var list = new Command("list", "List the open jobs, then those that ended last.") { limit };
        var show = new Command("show", "Tell where a job stands, or print its result.") { id, result };
        var listOutput = new OutputOptions(list);
        var showOutput = new OutputOptions(show);

        return new("jobs", "Watch and cancel the jobs of a cluster.")
        {
            On(list, terminal, (cluster, parsed) => cluster.ListJobsAsync(parsed.GetValue(limit) ?? 100, listOutput.Resolve(parsed, terminal))),
            On(show, terminal, (cluster, parsed) =>
                cluster.ShowJobAsync(parsed.GetRequiredValue(id), parsed.GetValue(result), showOutput.Resolve(parsed, terminal))),
            On(new("cancel", "Cancel a job.") { id }, terminal, (cluster, parsed) => cluster.CancelJobAsync(parsed.GetRequiredValue(id))),
        };
    }

    private static Command On(Command command, Terminal terminal, Func<ClusterAdmin, ParseResult, Task> action)
    {
        var gateways = OptionKinds.Text("--cluster", "HOST:PORT,...", $"The gateways of the cluster, or its URL; by default {LocalGateway}.");
        command.Options.Add(gateways);
        command.SetAction(async (parsed, cancellation) =>
        {
            await using var cluster = new ClusterAdmin(parsed.GetValue(gateways) ?? LocalGateway, terminal, cancellation);
            await action(cluster, parsed);
        });
        return command;
    }
}
