using System.Runtime.InteropServices;
using Widemean.Contracts;
using Widemean.Formats.Reading;
using Widemean.Numerics;
using Widemean.Numerics.Data;

namespace Widemean.Client;

public sealed partial class WidemeanClient
{
    private const int BlocksUnderWay = 4;

    /// <summary>
    /// Stores a matrix file, in any format that the command line reads, without holding it whole.
    /// The dataset appears, or replaces the one of that name, only once it is complete.
    /// </summary>
    /// <param name="name">Up to 100 letters, digits, dots, hyphens and underscores, starting with a letter or digit.</param>
    /// <param name="file">The file's content, which may be gzipped. It is read synchronously on a thread of its own, and left open.</param>
    /// <param name="samples">A sample sheet to keep with the dataset, for requests that bring none.</param>
    /// <param name="cancellation">Gives the upload up, leaving nothing behind.</param>
    public Task<DatasetInfo> UploadAsync(string name, Stream file, SampleSheet? samples = null, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(file);
        return UploadAsync(name, () => MatrixFile.Open(file, name, new() { Samples = samples }), samples, cancellation);
    }

    /// <summary>Stores a matrix that is in memory. The dataset appears, or replaces the one of that name, only once it is complete.</summary>
    /// <param name="name">Up to 100 letters, digits, dots, hyphens and underscores, starting with a letter or digit.</param>
    /// <param name="matrix">The matrix.</param>
    /// <param name="samples">A sample sheet to keep with the dataset, for requests that bring none.</param>
    /// <param name="cancellation">Gives the upload up, leaving nothing behind.</param>
    public Task<DatasetInfo> UploadMatrixAsync(string name, FeatureMatrix matrix, SampleSheet? samples = null, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(matrix);
        return NameAsync(name, id => SendAsync(id, send => Send(matrix.Blocks, () => matrix.Info, samples, send), cancellation), cancellation);
    }

    /// <summary>Lists the datasets by name.</summary>
    public async Task<IReadOnlyList<DatasetInfo>> ListDatasetsAsync(CancellationToken cancellation = default) =>
        [.. (await CallAsync(_link.ListDatasetsAsync, cancellation).ConfigureAwait(false)).Select(Spelled)];

    /// <summary>Removes a dataset, and says whether there was one. Open jobs on it still finish; then its disk is freed.</summary>
    public Task<bool> RemoveDatasetAsync(string name, CancellationToken cancellation = default) =>
        CallAsync(() => _link.RemoveDatasetAsync(Names.Check(name)), cancellation);

    internal Task<IReadOnlyList<string>?> FeatureIdsAsync(string name, CancellationToken cancellation) =>
        CallAsync(() => _link.FeatureIdsAsync(Names.Check(name)), cancellation);

    internal Task<DatasetInfo> UploadAsync(string name, Func<MatrixStream> open, SampleSheet? samples, CancellationToken cancellation) =>
        NameAsync(name, id => SendAsync(id, open, samples, cancellation), cancellation);

    private static MatrixInfo Send(IEnumerable<FeatureBlock> blocks, Func<MatrixInfo> info, SampleSheet? samples, Action<FeatureBlock> send)
    {
        foreach (var block in blocks)
        {
            send(block);
        }

        return samples is null ? info() : info() with { Annotations = samples };
    }

    private DatasetInfo Spelled(DatasetInfo dataset) => dataset with { Warnings = Dialect.Spell(dataset.Warnings) };

    private async Task<DatasetInfo> NameAsync(string name, Func<string, Task> send, CancellationToken cancellation)
    {
        Names.Check(name);
        await ConnectAsync(cancellation).ConfigureAwait(false);
        var id = Names.NewId();
        try
        {
            await send(id).ConfigureAwait(false);
            return Spelled(await CallAsync(() => _link.NameAsync(name, id), cancellation).ConfigureAwait(false));
        }
        catch (Exception fault)
        {
            (fault as InputException)?.SpelledIn(Dialect);
            await TidyAsync(() => _link.AbandonAsync(id)).ConfigureAwait(false);
            throw;
        }
    }

    private Task SendAsync(string id, Func<MatrixStream> open, SampleSheet? samples, CancellationToken cancellation) => SendAsync(
        id,
        send =>
        {
            using var matrix = open();
            return Send(matrix.ReadBlocks(cancellation), () => matrix.Info, matrix.CarriesSheet ? null : samples, send);
        },
        cancellation);

    /// <summary>Runs <paramref name="read"/>, which may block, and keeps a few of its blocks under way at a time.</summary>
    private async Task SendAsync(string id, Func<Action<FeatureBlock>, MatrixInfo> read, CancellationToken cancellation)
    {
        var underWay = new Queue<Task>();
        var index = 0;
        var offset = 0L;
        var reading = Task.Factory.StartNew(ReadAll, cancellation, TaskCreationOptions.LongRunning, TaskScheduler.Default);
        var matrix = await reading.WaitAsync(cancellation).ConfigureAwait(false);
        var stored = StoredMatrix.Of(matrix);
        for (var page = 0; page < stored.IdPages; page++)
        {
            var ids = StoredMatrix.WritePage(matrix.FeatureIds, page);
            await CallAsync(() => _link.AddIdsAsync(id, page, ids), cancellation).ConfigureAwait(false);
        }

        var manifest = ClusterJson.Write(stored);
        await CallAsync(() => _link.SealAsync(id, manifest), cancellation).ConfigureAwait(false);

        MatrixInfo ReadAll()
        {
            try
            {
                var info = read(Add);
                Task.WhenAll(underWay).GetAwaiter().GetResult();
                return info;
            }
            finally
            {
                // So that no block lands after a failed upload has been deleted.
                Task.WhenAll(underWay).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing).GetAwaiter().GetResult();
            }
        }

        void Add(FeatureBlock block)
        {
            if (underWay.Count == BlocksUnderWay)
            {
                underWay.Dequeue().GetAwaiter().GetResult();
            }

            var number = index++;
            var start = offset;
            var values = MemoryMarshal.AsBytes(block.Values.Span).ToArray();
            offset += values.Length;
            underWay.Enqueue(CallAsync(() => _link.AddBlockAsync(id, number, start, block.Samples, values), cancellation));
        }
    }
}
