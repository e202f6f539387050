namespace Widemean.Cluster.Tests.Processes;

/// <summary>The README's blocks of commands, run by a shell in a folder that has only the examples.</summary>
public sealed class ReadmeTests : IDisposable
{
    private static readonly string Readme = File.ReadAllText(Path.Join(Locations.Checkout, "README.md"));

    private readonly TempFolder _folder = new();

    [NeedsFact("bash")]
    public async Task The_first_command_prints_the_table_that_is_shown()
    {
        var run = await RunAsync(Block("sh", "dotnet run").Replace("dotnet run --project src/Cli -c Release --", "widemean", StringComparison.Ordinal));

        Assert.StartsWith(Block("text", "interferon"), run.Out, StringComparison.Ordinal);
        Assert.All(["4,165 sets", "interferon", "viral genome replication"], phrase => Assert.Contains(phrase, run.Out, StringComparison.Ordinal));
    }

    [NeedsFact("bash")]
    public async Task The_commands_for_ones_own_data_write_their_files()
    {
        await RunAsync(Block("sh", "widemean inspect"));

        Assert.Equal(4165, Run.ParseTsv(File.ReadAllText(_folder.PathOf("flu.tsv"))).Count(set => set.ContainsKey("p_fwer")));
        Assert.Contains("gene sets differ", File.ReadAllText(_folder.PathOf("flu.html")), StringComparison.Ordinal);
        Assert.Contains("viral process", File.ReadAllText(_folder.PathOf("figures/lead-sets.svg")), StringComparison.Ordinal);
    }

    [NeedsFact("bash")]
    public async Task The_cluster_commands_print_the_local_result()
    {
        // The usual ports may be taken, so each command is given free ones.
        var port = Ports.Free(3);
        var commands = Block("sh", "widemean silo")
            .Replace("widemean silo", $"exec \"$DOTNET\" \"$TOOL\" silo --silo-port {port} --gateway-port {port + 1} --http-port {port + 2} >silo.log", StringComparison.Ordinal)
            .Replace("datasets add", "datasets add --cluster 127.0.0.1:30000", StringComparison.Ordinal)
            .Replace(":30000", $":{port + 1}", StringComparison.Ordinal);

        var run = await RunAsync($"trap 'kill $!; wait' EXIT\n{commands}");

        Assert.Equal((await Tool.RunAsync(["screen", .. Tool.FluAt77Hours, "--sets", Locations.Flu("go_bp.gmt")])).Out, run.Out);
    }

    [NeedsFact("bash")]
    public async Task The_command_of_the_page_on_designs_finds_interferon()
    {
        var run = await RunAsync(Block("sh", "--design", File.ReadAllText(Path.Join(Locations.Checkout, "docs", "designs.md"))));

        Assert.Contains("type I interferon", run.Out.Split('\n').First(line => line.StartsWith("GO:", StringComparison.Ordinal)), StringComparison.Ordinal);
    }

    public void Dispose() => _folder.Dispose();

    private static string Block(string language, string phrase, string page = null) =>
        (page ?? Readme).Split($"```{language}\n").Skip(1).Select(rest => rest.Split("```")[0]).Single(block => block.Contains(phrase, StringComparison.Ordinal));

    private async Task<Run> RunAsync(string commands)
    {
        Directory.CreateSymbolicLink(_folder.PathOf("examples"), Path.Join(Locations.Checkout, "examples"));
        var script = $"cd \"$FOLDER\"\nwidemean() {{ \"$DOTNET\" \"$TOOL\" \"$@\"; }}\n{commands}";
        return (await Child.RunAsync(["bash", "-ec", script], ("FOLDER", _folder.Root), ("DOTNET", Child.Widemean[0]), ("TOOL", Child.Widemean[1]))).Succeeded();
    }
}
