using Widemean.Contracts;
using Widemean.Contracts.Codec;

namespace Widemean.Grains.Silos;

/// <summary>A silo that takes work.</summary>
internal sealed record Worker(SiloAddress Address, int Threads)
{
    /// <summary>The parts that one job keeps under way here: while one is computed, the next travels.</summary>
    public int Slots => 2 * Threads;
}

/// <summary>The silos that this one shares work with: the active ones of its own build, so that no result mixes builds.</summary>
internal sealed class Roster
{
    private readonly Dictionary<SiloAddress, SiloInfo> _known = [];
    private readonly IClusterMembershipService _membership;
    private readonly IGrainFactory _grains;
    private volatile Worker[] _workers;

    public Roster(ILocalSiloDetails local, IClusterMembershipService membership, IGrainFactory grains, NodeOptions options, ClusterMetrics metrics)
    {
        _membership = membership;
        _grains = grains;
        Self = new(local.SiloAddress, options.Threads);
        _workers = [Self];
        metrics.Gauge("widemean.silos", unit: null, "The silos that this one shares work with, itself included.", () => _workers.Length);
    }

    public static string Build { get; } = RecordCodec.Numerics.Build.ToString("N");

    public Worker Self { get; }

    public DateTimeOffset Started { get; } = DateTimeOffset.UtcNow;

    /// <summary>Never empty, and in the same order on every silo.</summary>
    public IReadOnlyList<Worker> Workers => _workers;

    /// <summary>The active silos that are not known to be of this build, as during an upgrade.</summary>
    public SiloAddress[] OtherBuilds => [.. Active.Except(_workers.Select(worker => worker.Address))];

    public int Slots => _workers.Sum(worker => worker.Slots);

    public IEnumerable<SiloAddress> Active =>
        _membership.CurrentSnapshot.Members.Values.Where(member => member.Status == SiloStatus.Active).Select(member => member.SiloAddress).Order();

    /// <summary>Asks every active silo about itself, and leaves out those that do not answer.</summary>
    public async Task<SiloInfo[]> DescribeAsync() => [.. (await Task.WhenAll(Active.Select(DescribeAsync))).OfType<SiloInfo>()];

    /// <summary>Follows the membership, and says whether every active silo is known. One caller at a time.</summary>
    public async Task<bool> RefreshAsync()
    {
        var active = Active.ToList();
        _known.Keys.Except(active).ToList().ForEach(gone => _known.Remove(gone));
        Publish();
        var strangers = active.Where(silo => !_known.ContainsKey(silo)).ToList();
        foreach (var (silo, info) in strangers.Zip(await Task.WhenAll(strangers.Select(DescribeAsync))))
        {
            if (info is not null)
            {
                _known[silo] = info;
            }
        }

        Publish();
        return _known.Count == active.Count;
    }

    private void Publish()
    {
        var ownBuild = _known.Where(silo => silo.Value.Build == Build).OrderBy(silo => silo.Key);
        Worker[] workers = [.. ownBuild.Select(silo => new Worker(silo.Key, silo.Value.Threads))];
        _workers = workers.Length > 0 ? workers : [Self];
    }

    private async Task<SiloInfo?> DescribeAsync(SiloAddress silo)
    {
        try
        {
            return await _grains.On<ISiloGrain>(silo).DescribeAsync().WaitAsync(Wire.LongestPoll);
        }
        catch (Exception fault) when (Faults.IsTransient(fault))
        {
            return null;
        }
    }
}
