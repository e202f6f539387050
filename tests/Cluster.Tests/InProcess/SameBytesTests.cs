using Widemean.Numerics;

namespace Widemean.Cluster.Tests.InProcess;

public sealed class SameBytesTests(TestSilos silos) : IClassFixture<TestSilos>
{
    private static readonly string[] Sets = ["--sets", Locations.Flu("go_bp.gmt")];

    [Theory]
    [InlineData("test --method all --format json")]
    [InlineData("test --method rotation,l2n --transform log-cpm --format table")]
    [InlineData("test --method dlrt --reorder")]
    [InlineData("test --method rotation,l2n --permutations 30000 --seed 7")]
    [InlineData("test --method sd,dlrt --permutations 300 --seed 7")]
    [InlineData("test --method fa --draws 50000 --format json")]
    [InlineData("screen")]
    [InlineData("screen --method l2n --max-size 30 --format json")]
    [InlineData("screen --permutations 500")]
    [InlineData("enrich")]
    [InlineData("enrich --weights specific --rank direction --format json")]
    [InlineData("genes --covariates sex")]
    [InlineData("calibrate --method rotation,l2n --replicates 300 --format json")]
    [InlineData("power --format json")]
    public async Task A_command_prints_the_same_bytes_on_three_silos(string command) =>
        (await SameAsync([.. command.Split(' '), .. Tool.FluAt77Hours, .. command.Split(' ')[0] is "screen" or "enrich" ? Sets : []])).Succeeded();

    [Theory]
    [InlineData("enrich --design ~subject+group*hours --factors hours --reference group=well")]
    [InlineData("enrich --design ~sex+group*hours --factors hours --unequal-spreads")]
    [InlineData("genes --design ~subject+group*hours --test group")]
    [InlineData("enrich --design ~group+ns(age,3) --where hours=77")]
    [InlineData("screen --design ~subject+group*hours --permutations 300")]
    [InlineData("test --design ~subject+group*hours --method rotation-l2 --permutations auto")]
    [InlineData("screen --group hours --pair subject --permutations auto --max-size 120")]
    [InlineData("enrich --group hours --covariates age --permutations auto --weights specific --format json")]
    [InlineData("test --where hours=77 --covariates age --method all --permutations 2000")]
    [InlineData("calibrate --design ~subject+group:hours --factors hours --method rotation,enrich --replicates 20")]
    [InlineData("screen --where hours=77 --compare ill,well --compare well,ill --format json")]
    public async Task A_linear_model_prints_the_same_bytes(string command)
    {
        string[] sets = command.Split(' ')[0] is "test" or "genes" ? [] : [.. Sets, "--min-size", "100"];
        (await SameAsync([.. command.Split(' '), .. Tool.Flu, .. sets])).Succeeded();
    }

    [Theory]
    [InlineData("simulate", "size.json", "--replicates 200 --format json")]
    [InlineData("simulate", "power.json", "--replicates 300")]
    [InlineData("power", "power.json", "--format json")]
    public async Task A_scenario_prints_the_same_bytes(string command, string scenario, string options) =>
        (await SameAsync([command, Studies.Scenario(scenario), .. options.Split(' ')])).Succeeded();

    [Fact]
    public async Task A_calibration_of_gene_sets_prints_the_same_bytes() =>
        (await SameAsync(["calibrate", .. Tool.FluAt77Hours, .. Sets, "--min-size", "150", "--replicates", "20"])).Succeeded();

    [Fact]
    public async Task A_calibration_of_enrich_prints_the_same_bytes() =>
        (await SameAsync(["calibrate", .. Tool.FluAt77Hours, .. Sets, "--method", "enrich", "--min-size", "150", "--replicates", "250"])).Succeeded();

    [ReferenceTheory]
    [InlineData("covid", "--format json")]
    [InlineData("covid", "--aliases")]
    [InlineData("pancreas", "--chip sets/hgu133plus2.chip.gz")]
    [InlineData("secom", "--min-size 5")]
    public async Task Counts_ids_probes_and_many_samples_print_the_same_bytes(string study, string options)
    {
        using var folder = new TempFolder();
        var sensors = $"some\tna\t{string.Join('\t', Enumerable.Range(1, 40).Select(sensor => $"V{sensor}"))}\n";
        var sets = study == "secom" ? folder.Write("sensors.gmt", sensors) : Locations.Reference("sets/hallmark_v7.0.symbols.gmt.gz");
        var words = $"enrich data/{study}.tsv.gz --samples data/{study}.samples.tsv --missing mean {options}".Split(' ');

        (await SameAsync([.. words.Select(word => word.Contains('/') ? Locations.Reference(word) : word), "--sets", sets])).Succeeded();
    }

    [Fact]
    public Task A_simulation_prints_the_same_bytes_when_one_of_three_silos_is_killed() => new TestSilos().RunAsync(async own =>
    {
        string[] simulate = ["simulate", Studies.Scenario("size.json"), "--replicates", "2000"];
        var running = Tool.RunAsync([.. simulate, "--cluster", own.Gateways]);
        var job = (await Eventually.GetAsync(() => own.Client.ListJobsAsync(), jobs => jobs is [{ Done: > 0 } or { IsOpen: false }]))[0];
        Assert.True(job.Done < job.Total);

        // The primary keeps the membership table, and a coordinator that is killed inside this process would go on computing.
        await own.Cluster.KillSiloAsync(own.Cluster.SecondarySilos.First(silo => silo.SiloAddress.Endpoint.ToString() != job.Silo));

        Assert.Equal((await Tool.RunAsync(simulate)).Succeeded(), await running);
    });

    [Theory]
    [InlineData("--compare ill,well --where hours=77 --covariates age,sex")]
    [InlineData("--group hours --pair subject --method all")]
    [InlineData("--trait age --where hours=0")]
    public async Task Every_design_prints_the_same_bytes(string design) => (await SameAsync(["test", .. Tool.Flu, .. design.Split(' ')])).Succeeded();

    [Theory]
    [InlineData("--compare ill,wel", "wel")]
    [InlineData("--group grop", "grop")]
    [InlineData("--method l3n", "l3n")]
    [InlineData("--where subject=nobody", "nobody")]
    public async Task A_bad_request_gets_the_same_message_and_exit_code(string options, string phrase) =>
        (await SameAsync(["test", .. Tool.Flu, .. options.Split(' ')])).Refused(phrase);

    [Theory]
    [InlineData("oops", "oops")]
    [InlineData("NA", "g4999")]
    public async Task A_bad_cell_in_the_last_block_gets_the_same_message_and_leaves_nothing(string cell, string phrase)
    {
        using var folder = new TempFolder();
        var text = System.Text.Encoding.UTF8.GetString(Studies.Tsv(Studies.Noise(5000, 8, seed: 1)));
        var matrix = folder.Write("matrix.tsv", $"{text[..text.LastIndexOf('\t')]}\t{cell}\n");
        var before = Studies.Files(silos.Data, "matrices");

        (await SameAsync(["test", matrix, "--one-sample", "--missing", "error"])).Refused(phrase);

        await Eventually.TrueAsync(() => !Studies.Files(silos.Data, "matrices").Except(before).Any());
    }

    [Fact]
    public async Task A_stored_dataset_gives_the_same_bytes_as_its_file_and_lies_on_every_silo()
    {
        string[] cluster = ["--cluster", silos.Gateways], design = ["--where", "hours=77", "--compare", "ill,well", .. Sets];
        await Eventually.GetAsync(silos.DescribeAsync, all => all.Sum(silo => silo.Blocks) == 0);
        (await Tool.RunAsync(["datasets", "add", "Flu", .. Tool.Flu, .. cluster])).Succeeded();
        var before = await silos.DescribeAsync();

        var stored = await Tool.RunAsync(["screen", "dataset:Flu", .. design, .. cluster]);

        Assert.Equal((await Tool.RunAsync(["screen", .. Tool.Flu, .. design])).Succeeded(), stored);
        Assert.Equal([1, 1, 1], before.Select(silo => silo.Blocks));
        Assert.All(before.Zip(await silos.DescribeAsync()), silo => Assert.True(silo.Second.PartsComputed > silo.First.PartsComputed + 1));
        var listed = Assert.Single((await Tool.RunAsync(["datasets", "list", .. cluster])).Tsv());
        Assert.Equal(("Flu", "4147", "34"), (listed["name"], listed["features"], listed["samples"]));
        (await Tool.RunAsync(["test", "dataset:flu", .. cluster])).Refused("no dataset 'flu'", "Did you mean 'Flu'?");

        (await Tool.RunAsync(["datasets", "remove", "Flu", .. cluster])).Succeeded();
        (await Tool.RunAsync(["datasets", "remove", "Flu", .. cluster])).Refused("no dataset 'Flu'");
        await Eventually.TrueAsync(() => Studies.Files(silos.Data, "matrices").Length == 0);
    }

    [Theory]
    [InlineData(32)]
    [InlineData(33)]
    [InlineData(100)]
    public async Task Many_blocks_spread_evenly_and_merge_in_the_order_of_the_threads(int blocks)
    {
        var matrix = Studies.Noise((20 * blocks) - 3, 12, seed: blocks, featuresPerBlock: 20);
        var request = new TestRequest { Comparison = Studies.ByTurns(12), Methods = ["all"] };
        await Eventually.GetAsync(silos.DescribeAsync, all => all.Sum(silo => silo.Blocks) == 0);
        await silos.Client.UploadMatrixAsync("many", matrix);

        var report = await silos.Client.TestAsync("many", request);

        var held = await silos.DescribeAsync();
        await silos.Client.RemoveDatasetAsync("many");
        Assert.Equal(await Studies.OnThreadsAsync(matrix, request), Studies.Text(report));
        Assert.All(held, silo => Assert.InRange(silo.Blocks, blocks / 3, (blocks + 2) / 3));
    }

    private async Task<Run> SameAsync(string[] arguments)
    {
        var local = await Tool.RunAsync(arguments);
        Assert.Equal(local, await Tool.RunAsync([.. arguments, "--cluster", silos.Gateways]).WaitAsync(Eventually.Limit));
        return local;
    }
}
