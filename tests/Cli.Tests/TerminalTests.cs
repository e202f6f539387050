using Widemean.Cli.Progress;
using Widemean.Numerics;

namespace Widemean.Cli.Tests;

public sealed class TerminalTests
{
    [Theory]
    [InlineData("test")]
    [InlineData("screen")]
    [InlineData("calibrate")]
    [InlineData("simulate")]
    [InlineData("power")]
    [InlineData("methods")]
    [InlineData("inspect")]
    public async Task The_examples_in_a_commands_help_run(string command)
    {
        using var folder = new TempFolder();
        foreach (var example in await ExamplesAsync(command))
        {
            var run = await Tool.RunAsync([.. example.Split(' ').Select(word => Path.GetExtension(word) switch
            {
                ".tsv" or ".gmt" => Locations.Flu(word),
                ".json" => Path.Join(Locations.Checkout, "examples", "scenarios", word),
                ".html" => folder.PathOf(word),
                _ => word,
            })]);
            Assert.NotEmpty(run.Succeeded().Out);
        }
    }

    [Theory]
    [InlineData("silo")]
    [InlineData("datasets add")]
    [InlineData("datasets list")]
    [InlineData("datasets remove")]
    [InlineData("jobs list")]
    [InlineData("jobs show")]
    [InlineData("jobs cancel")]
    public async Task A_cluster_commands_help_has_its_own_example(string command) =>
        Assert.All(await ExamplesAsync(command), example => Assert.StartsWith(command, example, StringComparison.Ordinal));

    [Fact]
    public async Task Long_work_draws_a_bar_with_the_time_left_on_a_screen()
    {
        using var screen = new Screen();
        await ProgressWatch.RunAsync(new(TextWriter.Null, screen, ErrorIsScreen: true), async progress =>
        {
            for (var done = 0; done < 3000 && !screen.Text.Contains(" left", StringComparison.Ordinal); done++)
            {
                progress.Report(new AnalysisProgress("[red]Permutations", done, 100_000));
                await Task.Delay(20);
            }

            return 0;
        });

        Assert.All(["[red]Permutations", " left"], phrase => Assert.Contains(phrase, screen.Text, StringComparison.Ordinal));
    }

    [Fact]
    public async Task A_pipe_gets_no_bar() =>
        Assert.Null(await ProgressWatch.RunAsync(new(TextWriter.Null, TextWriter.Null), Task.FromResult));

    [Theory]
    [InlineData("test", "rotation\t4\t")]
    [InlineData("screen", "two\t")]
    [InlineData("enrich", "two\t")]
    public void The_warm_up_reaches_a_result(string command, string phrase) => Assert.Contains(phrase, WarmUp.Run(command), StringComparison.Ordinal);

    private static async Task<List<string>> ExamplesAsync(string command)
    {
        var help = (await Tool.RunAsync([.. command.Split(' '), "--help"])).Succeeded().Out;
        List<string> examples = [.. help.Split("Examples:\n")[1].Split('\n').Where(line => line.StartsWith("  widemean ", StringComparison.Ordinal)).Select(line => line[11..])];
        Assert.NotEmpty(examples);
        return examples;
    }

    private sealed class Screen : TextWriter
    {
        public string Text { get; private set; } = "";

        public override System.Text.Encoding Encoding => Terminal.Utf8;

        public override void Write(char value) => Text += value;

        public override void Write(string value) => Text += value;
    }
}
