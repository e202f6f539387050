using Widemean.Client;
using Widemean.Numerics;

namespace Widemean.Cluster.Tests.Processes;

/// <summary>Screens of a dataset four times the size of the block memory.</summary>
public sealed class SpillTests : IDisposable
{
    private const int Blocks = 40;
    private const int FeaturesPerBlock = 1000;
    private const int Samples = 24;
    private const int BlockBytes = FeaturesPerBlock * Samples * sizeof(double);

    private static readonly FeatureMatrix Matrix = Studies.Noise((Blocks * FeaturesPerBlock) - 7, Samples, seed: 1, FeaturesPerBlock);

    // The sets overlap too little to share their genes, so each batch fetches its own rows.
    private static readonly ScreenRequest Screen = new() { Comparison = Studies.ByTurns(Samples), Sets = Studies.RandomSets(Matrix, 1900, size: 40) };

    private readonly TempFolder _folder = new();
    private SiloProcess _silo;

    [Theory]
    [InlineData(0)]
    [InlineData(2000)]
    public async Task Each_block_is_read_once_for_each_of_two_passes_and_once_for_all_sets(int permutations)
    {
        using var client = await StartAsync([]);

        await AssertSameAsync(client, Screen with { Permutations = permutations });

        Assert.InRange(await _silo.MetricAsync("blocks_loaded_total"), Blocks, 3 * Blocks);
        Assert.InRange(await _silo.MetricAsync("blocks_memory_bytes"), 1, Blocks / 4 * BlockBytes);
        Assert.InRange(await _silo.MetricAsync("blocks_disk_bytes"), 3 * Blocks / 4 * BlockBytes, Blocks * BlockBytes);
        await client.RemoveDatasetAsync("large");
        await Eventually.GetAsync(() => _silo.MetricAsync("blocks_disk_bytes"), bytes => bytes == 0);
    }

    [Fact]
    public async Task Later_passes_read_from_the_disk_what_the_memory_lacks()
    {
        using var client = await StartAsync([]);
        await AssertSameAsync(client, Screen);
        var loaded = await _silo.MetricAsync("blocks_loaded_total");

        await AssertSameAsync(client, Screen);

        // A block that all batches found in memory may not be on the disk yet, and is then read for the pass and for the disk.
        Assert.InRange(await _silo.MetricAsync("blocks_loaded_total") - loaded, 0, 2 * (Blocks / 4));
    }

    [Fact]
    public async Task Past_the_budget_of_the_disk_blocks_are_reloaded()
    {
        using var client = await StartAsync([], diskBlocks: 5);

        await AssertSameAsync(client, Screen);

        Assert.True(await _silo.MetricAsync("blocks_loaded_total") > 3 * Blocks);
        Assert.Equal(5 * BlockBytes, await _silo.MetricAsync("blocks_disk_bytes"));
    }

    [NeedsFact("env")]
    public async Task A_temporary_folder_that_fails_costs_only_speed()
    {
        using var client = await StartAsync(["env", $"TMPDIR={_folder.PathOf("absent")}"]);

        await AssertSameAsync(client, Screen);

        await _silo.LogsAsync("keep blocks in a temporary file");
    }

    public void Dispose()
    {
        _silo?.Dispose();
        _folder.Dispose();
    }

    private static async Task AssertSameAsync(WidemeanClient client, ScreenRequest request) =>
        Assert.Equal(await Studies.OnThreadsAsync(Matrix, request), Studies.Text(await client.RunAsync("large", request)));

    private async Task<WidemeanClient> StartAsync(string[] launcher, int diskBlocks = Blocks)
    {
        _silo = new("--data", _folder.PathOf("data")) { Launcher = launcher };
        await _silo.StartAsync(("BlockMemoryBytes", Blocks / 4 * BlockBytes), ("BlockDiskBytes", diskBlocks * BlockBytes));
        var client = new WidemeanClient(new WidemeanClientOptions { Gateways = _silo.Gateway });
        await client.UploadMatrixAsync("large", Matrix);
        return client;
    }
}
