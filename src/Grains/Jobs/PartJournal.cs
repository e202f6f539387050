using System.Globalization;
using Microsoft.Extensions.Logging;
using Widemean.Contracts;
using Widemean.Grains.Silos;
using Widemean.Grains.Storage;

namespace Widemean.Grains.Jobs;

/// <summary>
/// The finished parts of a job, in the order in which it uses them. They are stored in the background, many to a file that is
/// named after the position of its first, so no part waits for the disk and a quick job writes none. Each build has its own folder.
/// </summary>
internal sealed class PartJournal(IStore store, string job, ILogger logger) : IAsyncDisposable
{
    private const long MostPendingBytes = 256 << 20;
    private static readonly TimeSpan WriteAfter = TimeSpan.FromMilliseconds(500);

    private readonly string _folder = $"{Keys.Of(Keys.Parts, job)}/{Roster.Build}";
    private readonly Lock _lock = new();
    private readonly TaskCompletionSource _closed = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private readonly Queue<byte[]> _stored = [];
    private Queue<long> _files = [];
    private List<byte[]> _pending = [];
    private Task _writes = Task.CompletedTask;
    private long _pendingBytes;
    private long _position;

    public async Task OpenStoredAsync() => _files = new((await store.ListAsync(_folder))
        .Select(entry => long.TryParse(entry.Name, CultureInfo.InvariantCulture, out var first) ? first : long.MaxValue)
        .Order());

    /// <summary>The result at the current position, if an earlier run stored it.</summary>
    public async ValueTask<Packet?> NextStoredAsync()
    {
        // Files may overlap or leave gaps: two coordinators can briefly run one job, and a write can fail.
        while (_stored.Count == 0 && _files.TryPeek(out var first) && first <= _position)
        {
            (await ReadAsync(_files.Dequeue())).Skip((int)Math.Min(_position - first, int.MaxValue)).ToList().ForEach(_stored.Enqueue);
        }

        if (!_stored.TryDequeue(out var bytes))
        {
            return null;
        }

        lock (_lock)
        {
            WritePending();
            _position++;
        }

        return new() { Bytes = bytes };
    }

    public void Append(Packet result)
    {
        var bytes = result.Bytes;
        lock (_lock)
        {
            if (_closed.Task.IsCompleted)
            {
                return;
            }

            _pending.Add(bytes);
            _position++;
            if ((_pendingBytes += bytes.Length) >= MostPendingBytes)
            {
                WritePending();
            }
            else if (_pending.Count == 1)
            {
                _ = WriteSoonAsync();
            }
        }
    }

    /// <summary>Forgets what is not yet stored, because the job has its result.</summary>
    public void Discard()
    {
        lock (_lock)
        {
            _pending.Clear();
        }
    }

    public async ValueTask DisposeAsync()
    {
        lock (_lock)
        {
            WritePending();
            _closed.TrySetResult();
        }

        await _writes;
    }

    private async Task WriteSoonAsync()
    {
        await _closed.Task.WaitAsync(WriteAfter).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing | ConfigureAwaitOptions.ForceYielding);
        lock (_lock)
        {
            WritePending();
        }
    }

    private void WritePending()
    {
        if (_pending.Count > 0)
        {
            _writes = WriteAsync(_writes, _position - _pending.Count, _pending);
            _pending = [];
            _pendingBytes = 0;
        }
    }

    private async Task WriteAsync(Task earlier, long first, List<byte[]> results)
    {
        await earlier.ConfigureAwait(ConfigureAwaitOptions.ForceYielding);
        using var file = new MemoryStream(results.Sum(result => sizeof(int) + result.Length));
        using var writer = new BinaryWriter(file);
        foreach (var result in results)
        {
            writer.Write(result.Length);
            writer.Write(result);
        }

        try
        {
            await store.WriteAsync(KeyOf(first), file.GetBuffer().AsMemory(0, (int)file.Length));
        }
        catch (Exception fault) when (fault is IOException or ClusterException)
        {
            logger.ChoreFailed("store finished parts, which a restart would compute again", fault.Message);
        }
    }

    private async Task<List<byte[]>> ReadAsync(long first)
    {
        var results = new List<byte[]>();
        try
        {
            using var reader = new BinaryReader(new MemoryStream(await store.ReadAsync(KeyOf(first)) ?? []));
            while (reader.BaseStream.Position < reader.BaseStream.Length)
            {
                results.Add(reader.ReadBytes(reader.ReadInt32()));
            }
        }
        catch (IOException fault)
        {
            logger.ChoreFailed("read finished parts, which will be computed again", fault.Message);
        }

        return results;
    }

    private string KeyOf(long first) => string.Create(CultureInfo.InvariantCulture, $"{_folder}/{first:D12}");
}
