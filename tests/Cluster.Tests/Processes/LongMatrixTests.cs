using System.Globalization;
using System.Text;

namespace Widemean.Cluster.Tests.Processes;

/// <summary>A matrix whose ids fill three pages, with something to say about ids in each.</summary>
public sealed class LongMatrixTests : IDisposable
{
    private const int Features = 140_000;

    private readonly TempFolder _folder = new();

    [Fact]
    public async Task Its_ids_lie_in_pages_of_which_a_test_reads_only_those_that_it_names()
    {
        var data = _folder.PathOf("data");
        using var silo = await new SiloProcess("--data", data).StartAsync();
        var matrix = _folder.Write("matrix.tsv", Matrix(repeated: "g5"));
        var members = Enumerable.Range(1, 12).Select(member => member * 11_000).ToList();
        string[] sets = ["--sets", _folder.Write("sets.gmt", $"spread\tna\t{string.Join('\t', members.Select(row => $"g{row}"))}\n")];
        string[] chip = ["--chip", _folder.Write("ids.chip", "Probe Set ID\tGene Symbol\n" + string.Concat(members.Select(row => $"g{row + 1}\tg{row}\n")))];
        (await Tool.RunAsync(["datasets", "add", "long", matrix, "--cluster", silo.Url])).Succeeded();
        var manifest = Studies.Files(data, "matrices").Single(file => Path.GetFileName(file) == "manifest");
        var pages = Directory.GetFiles(Path.GetDirectoryName(manifest), "ids-*").Order().ToArray();
        Assert.InRange(new FileInfo(manifest).Length, 1, 2000);
        Assert.Equal(3, pages.Length);

        var test = await SameAsync("test");
        Assert.All(["7 feature ids into dates", "and 2 more", "repeated rows", "'__no_feature'"], phrase => Assert.Contains(phrase, test.Error, StringComparison.Ordinal));
        await SameAsync("genes");
        await SameAsync("screen", sets);
        await SameAsync("enrich", [.. sets, "--ignore-case"]);
        await SameAsync("screen", [.. sets, .. chip]);
        (await Tool.RunAsync(["verify", "--data", data])).Succeeded();

        File.Delete(pages[0]);
        await SameAsync("test");
        var screen = await Tool.RunAsync(["screen", "dataset:long", "--one-sample", .. sets, "--cluster", silo.Gateway]);
        var check = await Tool.RunAsync(["verify", "--data", data]);
        Assert.All([screen, check], run => Assert.Equal(1, run.ExitCode));
        Assert.All([screen.Error, check.Out], text => Assert.Contains("ids-000000' is missing", text, StringComparison.Ordinal));

        Task<Run> SameAsync(string command, params string[] options) => SameOnSiloAsync(silo, matrix, command, options);
    }

    [Fact]
    public async Task Sets_find_their_members_in_the_pages_as_a_local_run_finds_them()
    {
        using var silo = await new SiloProcess("--data", _folder.PathOf("data")).StartAsync();
        var matrix = _folder.Write("matrix.tsv", Matrix(repeated: "shared /// other"));
        (await Tool.RunAsync(["datasets", "add", "long", matrix, "--cluster", silo.Url])).Succeeded();
        string[] Sets(Func<int, string> description, string suffix = "") =>
        [
            "--sets",
            _folder.Write("sets.gmt", string.Concat(Enumerable.Range(0, 5).Select(set =>
                $"s{set}\t{description(set)}\tshared\t__no_feature\t{string.Join('\t', Enumerable.Range(1, 12).Select(member => $"g{(member * 11_000) + set}{suffix}"))}\n"))),
        ];

        var screen = await SameOnSiloAsync(silo, matrix, "screen", [.. Sets(_ => "na"), "--permutations", "15"]);
        var enrich = await SameOnSiloAsync(silo, matrix, "enrich", Sets(set => $"g{70_000 + set}"));
        var respelled = await SameOnSiloAsync(silo, matrix, "screen", Sets(_ => "na", suffix: ",1.0"));

        Assert.All(["into dates", "Several genes stand in 1 id"], phrase => Assert.Contains(phrase, screen.Error, StringComparison.Ordinal));
        Assert.Contains("seem to have no descriptions", enrich.Error, StringComparison.Ordinal);
        Assert.Contains("To meet the sets", respelled.Error, StringComparison.Ordinal);
    }

    public void Dispose() => _folder.Dispose();

    private static async Task<Run> SameOnSiloAsync(SiloProcess silo, string matrix, string command, string[] options)
    {
        var local = (await Tool.RunAsync([command, matrix, "--one-sample", .. options])).Succeeded();
        Assert.Equal(local, await Tool.RunAsync([command, "dataset:long", "--one-sample", .. options, "--cluster", silo.Gateway]));
        return local;
    }

    private static string Matrix(string repeated)
    {
        var random = new Random(1);
        var text = new StringBuilder("id\ta\tb\tc\td\n");
        for (var row = 0; row < Features; row++)
        {
            text.Append(row % 20_000 == 7 ? $"{1 + (row / 20_000)}-Mar" : row == 100_000 ? repeated : row == Features - 1 ? "__no_feature" : $"g{row}");
            for (var sample = 0; sample < 4; sample++)
            {
                text.Append(CultureInfo.InvariantCulture, $"\t{random.NextDouble() - 0.5:F4}");
            }

            text.Append('\n');
        }

        return text.ToString();
    }
}
