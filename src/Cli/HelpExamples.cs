using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Invocation;

namespace Widemean.Cli;

/// <summary>Ends every command's help with examples. The files that they name are those of <c>examples/flu</c> and <c>examples/scenarios</c>.</summary>
internal sealed class HelpExamples(SynchronousCommandLineAction help) : SynchronousCommandLineAction
{
    private const string Flu = "expression.tsv --samples samples.tsv";
    private const string At77Hours = Flu + " --where hours=77 --compare ill,well";

    private static readonly (string Purpose, string Command)[] All =
    [
        ("Which pathways stand out between ill and well at 77 hours?", $"enrich {At77Hours} --sets go_bp.gmt --report report.html"),
        ("Which genes differ?", $"genes {At77Hours}"),
        ("Do ill and well differ at 77 hours?", $"test {At77Hours} --report report.html"),
        ("Did the ill change between 0 and 77 hours?", $"test {Flu} --where group=ill --group hours --compare 77,0 --pair subject"),
        ("Which gene sets differ at all?", $"screen {At77Hours} --sets go_bp.gmt --report report.html"),
        ("Which methods hold their level on these data?", $"calibrate {At77Hours} --replicates 1000"),
        ("Repeat part of a published table.", "simulate --study hu-3 --where features=100 --replicates 500"),
        ("Run a scenario of your own.", "simulate size.json --replicates 200 --report report.html"),
        ("How many samples does an effect half a standard deviation in size need?", $"power {At77Hours} --effect 0.5"),
        ("List the methods.", "methods"),
        ("See how a file is read.", "inspect expression.tsv"),
        ("Run one silo, with its page at http://127.0.0.1:8080.", "silo --data widemean-data"),
        ("Store a matrix, to use it as dataset:flu.", $"datasets add flu {Flu}"),
        ("See what a cluster holds.", "datasets list --cluster 127.0.0.1:30000"),
        ("Remove the dataset flu.", "datasets remove flu"),
        ("See the last ten jobs.", "jobs list --limit 10"),
        ("Wait for a job, and save its result.", "jobs show ID --result --out result.tsv"),
        ("Stop a job.", "jobs cancel ID"),
        ("Check a silo's files.", "verify --data widemean-data"),
        ("Move a stopped cluster to a bucket.", "copy --data widemean-data --to s3://lab/widemean"),
    ];

    public override bool ClearsParseErrors => true;

    public static void AddTo(RootCommand root)
    {
        var option = root.Options.OfType<HelpOption>().Single();
        option.Action = new HelpExamples((SynchronousCommandLineAction)option.Action!);
    }

    public override int Invoke(ParseResult parseResult)
    {
        var exitCode = help.Invoke(parseResult);
        var path = Path(parseResult.CommandResult.Command);
        var examples = path.Length == 0 ? [All[0], All[2]] : Array.FindAll(All, example => (example.Command + " ").StartsWith(path, StringComparison.Ordinal));
        parseResult.InvocationConfiguration.Output.Write(
            "Examples:\n" + string.Join('\n', examples.Select(example => $"  # {example.Purpose}\n  widemean {example.Command}\n")));
        return exitCode;
    }

    private static string Path(Command command) => command.Parents.FirstOrDefault() is Command parent ? $"{Path(parent)}{command.Name} " : "";
}
