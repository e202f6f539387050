namespace Widemean.Contracts;

/// <summary>What clients and silos must agree on to talk at all.</summary>
internal static class Wire
{
    public const string ClusterId = "widemean";

    /// <summary>Several Gram matrices of some thousand samples pass Orleans' own limit of 100 MiB.</summary>
    public const int MaxMessageBytes = 1 << 30;

    /// <summary>A part may wait and run for long; a call to a silo that dies fails as soon as the death is known.</summary>
    public const string ComputeTimeout = "06:00:00";

    /// <summary>A client's call to a silo that dies only ends by timing out, so polls are short.</summary>
    public const string PollTimeout = "00:00:08";

    /// <summary>What the gateway port of a silo answers while the silo is in no cluster.</summary>
    public static ReadOnlySpan<byte> Starting => "Widemean is starting\n"u8;

    public static TimeSpan LongestPoll { get; } = TimeSpan.FromSeconds(2);
}
