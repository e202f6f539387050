using Widemean.Contracts;

namespace Widemean.Client.Links;

/// <summary>How long a client tries to reach a cluster that it has never reached, and what it says when it gives up.</summary>
internal sealed class FirstContact(WidemeanClientOptions options)
{
    public static TimeSpan Pause { get; } = TimeSpan.FromMilliseconds(100);

    /// <summary>How long a port may say nothing, as that of a busy silo does.</summary>
    public static TimeSpan LongestSilence { get; } = TimeSpan.FromSeconds(20);

    /// <summary>Whether to try a port again that nobody answers on. A silo that was started a moment ago needs time to listen.</summary>
    public bool MayWait(long since) => MayWaitForSilo(since) && TimeProvider.System.GetElapsedTime(since) < options.WaitForListener;

    /// <summary>The same where a silo has said that it is starting.</summary>
    public bool MayWaitForSilo(long since) => TimeProvider.System.GetElapsedTime(since) < options.RetryFor;

    public ClusterException Failure(string cause, Exception? fault = null) =>
        new(ClusterFault.Unavailable, $"Cannot connect to a cluster at {options.Gateways}. {cause}", fault);
}
