using Widemean.Numerics;
using Widemean.Shared;

namespace Widemean.Grains;

/// <summary>A silo's resources and limits, from the <c>Widemean</c> section of the configuration.</summary>
internal sealed class NodeOptions
{
    public int Threads { get; set; } = Environment.ProcessorCount;

    public long BlockMemoryBytes { get; set; } = Memory / 4;

    /// <summary>For blocks in temporary files; zero for none.</summary>
    public long BlockDiskBytes { get; set; } = Math.Min(BlockFile.FreeBytes / 2, 64L << 30);

    /// <summary>For the running jobs that this silo coordinates.</summary>
    public long JobMemoryBytes { get; set; } = Memory / 3;

    /// <summary>For uploads, requests and results on their way.</summary>
    public long TransferMemoryBytes { get; set; } = Memory / 4;

    /// <summary>The most bytes of a matrix file, and of its values as doubles.</summary>
    public long MaxUploadBytes { get; set; } = 16L << 30;

    /// <summary>The most bytes of a job's request, a sample sheet, a gene-set file or a CHIP file.</summary>
    public int MaxRequestBytes { get; set; } = 128 << 20;

    public long MaxReplicates { get; set; } = 10_000_000;

    /// <summary>The most floating-point operations that a job is estimated to need.</summary>
    public double MaxJobCost { get; set; } = 1e16;

    public int MaxOpenJobs { get; set; } = 256;

    public TimeSpan KeepJobsFor { get; set; } = TimeSpan.FromDays(7);

    /// <summary>How long an upload may send nothing before it counts as cut.</summary>
    public TimeSpan UploadTimeout { get; set; } = TimeSpan.FromMinutes(10);

    public TimeSpan SweepEvery { get; set; } = TimeSpan.FromMinutes(1);

    private static long Memory => GC.GetGCMemoryInfo().TotalAvailableMemoryBytes;

    public void Check()
    {
        (string Name, double Value)[] settings =
        [
            (nameof(Threads), Threads), (nameof(BlockMemoryBytes), BlockMemoryBytes), (nameof(MaxUploadBytes), MaxUploadBytes),
            (nameof(MaxRequestBytes), MaxRequestBytes), (nameof(MaxReplicates), MaxReplicates), (nameof(MaxJobCost), MaxJobCost),
            (nameof(MaxOpenJobs), MaxOpenJobs), (nameof(KeepJobsFor), KeepJobsFor.Ticks), (nameof(UploadTimeout), UploadTimeout.Ticks),
            (nameof(SweepEvery), SweepEvery.Ticks), (nameof(JobMemoryBytes), JobMemoryBytes), (nameof(TransferMemoryBytes), TransferMemoryBytes),
        ];
        if (settings.FirstOrDefault(setting => !(setting.Value > 0)).Name is { } name)
        {
            throw new InputException($"The setting {name} must be more than zero.");
        }

        if (BlockDiskBytes < 0)
        {
            throw new InputException($"The setting {nameof(BlockDiskBytes)} must not be negative.");
        }
    }
}
