using Widemean.Contracts;
using Widemean.Grains.Memory;

namespace Widemean.Cluster.Tests.Units;

public sealed class MemoryShareTests
{
    private const long MiB = 1 << 20;

    private readonly MemoryShare _share = new(160 * MiB, "Setting");

    [Fact]
    public async Task Large_claims_wait_in_order_while_small_ones_pass()
    {
        using var first = Open();
        using var second = Open();
        using var third = Open();
        using var small = Open();
        await first.GrowToAsync(100 * MiB, CancellationToken.None);

        var large = second.GrowToAsync(160 * MiB, CancellationToken.None);
        var behind = third.GrowToAsync(20 * MiB, CancellationToken.None);
        await small.GrowToAsync(MiB, CancellationToken.None);

        Assert.Equal(101 * MiB, _share.Reserved);
        first.Dispose();
        small.Dispose();
        await large;
        Assert.Equal(160 * MiB, _share.Reserved);
        second.Dispose();
        await behind;
        Assert.Equal(20 * MiB, _share.Reserved);
    }

    [Fact]
    public async Task A_claim_that_is_refused_or_given_up_holds_nothing_and_blocks_nobody()
    {
        using var holder = Open();
        using var hasty = _share.Open("The upload", TimeSpan.Zero);
        using var leaver = Open();
        await holder.GrowToAsync(100 * MiB, CancellationToken.None);

        var never = await Assert.ThrowsAsync<ClusterException>(() => hasty.GrowToAsync(161 * MiB, CancellationToken.None));
        var notNow = await Assert.ThrowsAsync<ClusterException>(() => hasty.GrowToAsync(100 * MiB, CancellationToken.None));
        var abandoned = leaver.GrowToAsync(100 * MiB, CancellationToken.None);
        leaver.Dispose();

        Assert.Equal("The upload needs 161 MiB of memory or more, over a silo's limit of 160 MiB (Setting).", never.Message);
        Assert.Equal((ClusterFault.TooLarge, ClusterFault.Busy), (never.Fault, notNow.Fault));
        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => abandoned);
        await hasty.GrowToAsync(60 * MiB, CancellationToken.None);
        Assert.Equal(160 * MiB, _share.Reserved);
    }

    [Fact]
    public async Task Of_two_that_wait_for_each_other_the_later_is_turned_away()
    {
        using var first = Open();
        using var second = Open();
        await first.GrowToAsync(80 * MiB, CancellationToken.None);
        await second.GrowToAsync(80 * MiB, CancellationToken.None);
        var growing = first.GrowToAsync(120 * MiB, CancellationToken.None);

        Assert.True(second.GrowToAsync(120 * MiB, CancellationToken.None).IsFaulted);

        second.Dispose();
        await growing;
    }

    private MemoryShare.Reservation Open() => _share.Open("The job", Eventually.Limit);
}
