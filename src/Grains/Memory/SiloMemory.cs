namespace Widemean.Grains.Memory;

/// <summary>A silo's memory beyond its blocks. Jobs may run for hours, so what callers wait for has a share of its own.</summary>
internal sealed class SiloMemory(NodeOptions options)
{
    // Less than a grain call may take.
    private static readonly TimeSpan CallersPatience = TimeSpan.FromSeconds(15);

    public MemoryShare Jobs { get; } = new(options.JobMemoryBytes, nameof(options.JobMemoryBytes));

    public MemoryShare Transfers { get; } = new(options.TransferMemoryBytes, nameof(options.TransferMemoryBytes));

    /// <summary>For an upload, a request or a result on its way.</summary>
    public MemoryShare.Reservation ForTransfer(string subject) => Transfers.Open(subject, CallersPatience);
}
