using Widemean.Grains.Storage;
using Widemean.Numerics;
using Widemean.Silo.Membership;

namespace Widemean.Silo.Storage;

/// <summary>Copies a store that no silo works on to a new one, of either kind. The copy gets its id last, so one that was cut can be run again.</summary>
internal static class StoreCopy
{
    public static async Task<(int Files, int Faults)> RunAsync(string from, string to, string? s3Endpoint, Action<string> tell, CancellationToken cancellation)
    {
        Stores.CheckEndpointIsUsed(s3Endpoint, from, to);
        using var source = await Stores.OpenExistingAsync(from, s3Endpoint);
        using var target = Stores.Open(to, s3Endpoint);
        if (await target.IdentifyAsync(create: false) is not null)
        {
            throw new InputException($"There is already a store at '{to}'. Copy to a new directory or prefix.");
        }

        // The lease keeps silos from starting on the source meanwhile.
        await using var lease = new StoreLease(source, Contracts.Names.NewId(), new SiloSettings().ProbeTimeout);
        if (!await lease.TakeAsync(TimeSpan.Zero, waiting: _ => { }, cancellation))
        {
            throw new InputException($"Silos work on '{from}'. Stop them first, so that the copy is whole.");
        }

        using var done = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        var keeping = lease.KeepAsync(done.Token);
        try
        {
            var outcome = await CopyAsync(source, target, tell, cancellation);
            if (keeping.IsCompletedSuccessfully)
            {
                throw new IOException($"A silo started on '{from}' meanwhile. Stop it, and copy again.");
            }

            await target.IdentifyAsync(create: true);
            return outcome;
        }
        finally
        {
            await done.CancelAsync();
            await keeping.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }
    }

    private static async Task<(int Files, int Faults)> CopyAsync(IStore source, IStore target, Action<string> tell, CancellationToken cancellation)
    {
        var files = 0;
        var faults = 0;
        await foreach (var key in source.KeysAsync())
        {
            cancellation.ThrowIfCancellationRequested();
            try
            {
                if (await source.ReadAsync(key) is { } value)
                {
                    await target.WriteAsync(key, value);
                    files++;
                }
            }
            catch (UnreadableFileException fault)
            {
                tell($"{fault.Message} It was left out.");
                faults++;
            }
        }

        return (files, faults);
    }
}
