using System.Diagnostics.Metrics;
using Widemean.Contracts;

namespace Widemean.Grains;

/// <summary>The instruments of one silo.</summary>
internal sealed class ClusterMetrics
{
    public const string MeterName = "Widemean";

    private readonly Meter _meter;
    private readonly Histogram<double> _jobDuration;

    public ClusterMetrics(IMeterFactory meters)
    {
        _meter = meters.Create(MeterName);
        JobsAccepted = _meter.CreateCounter<long>("widemean.jobs.accepted", description: "Jobs that this silo accepted.");
        JobsRefused = _meter.CreateCounter<long>("widemean.jobs.refused", description: "Jobs refused because the queue was full.");
        JobsOpen = _meter.CreateUpDownCounter<long>("widemean.jobs.open", description: "Queued and running jobs that this silo coordinates.");
        PartsReused = _meter.CreateCounter<long>("widemean.parts.reused", description: "Parts that a resumed job took from the store.");
        PartsRetried = _meter.CreateCounter<long>("widemean.parts.retried", description: "Parts sent again because a silo did not answer.");
        BlockLoads = _meter.CreateCounter<long>("widemean.blocks.loaded", description: "Blocks read from the store.");
        _jobDuration = _meter.CreateHistogram<double>(
            "widemean.jobs.duration", "s", "From acceptance to the end.", tags: null, new() { HistogramBucketBoundaries = [0.01, 0.1, 1, 10, 60, 600, 3600] });
    }

    public Counter<long> JobsAccepted { get; }

    public Counter<long> JobsRefused { get; }

    public UpDownCounter<long> JobsOpen { get; }

    public Counter<long> PartsReused { get; }

    public Counter<long> PartsRetried { get; }

    public Counter<long> BlockLoads { get; }

    public void JobEnded(JobInfo job, double seconds) =>
        _jobDuration.Record(seconds, new("kind", job.Kind), new("state", job.State.ToString().ToLowerInvariant()));

    public void Gauge(string name, string? unit, string description, Func<long> read) => _meter.CreateObservableGauge(name, read, unit, description);

    public void Total(string name, string description, Func<long> read) => _meter.CreateObservableCounter(name, read, description: description);
}
