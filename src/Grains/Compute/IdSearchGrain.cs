using Orleans.Concurrency;
using Widemean.Contracts;
using Widemean.Grains.Datasets;
using Widemean.Grains.Silos;
using Widemean.Grains.Storage;
using Widemean.Numerics.Data;
using Widemean.Numerics.Genes;

namespace Widemean.Grains.Compute;

[GrainType("id-search")]
[Reentrant]
[OnNamedSilo]
internal sealed class IdSearchGrain(IStore store, ComputePool pool) : Grain, IIdSearchGrain
{
    public Task<Packet> SearchAsync(string job, MatrixShape matrix, Packet search, int firstPage, int pages, CancellationToken cancellation) => Task.Run(
        async () =>
        {
            var (wanted, found) = (search.Open<IdSearch>(), new FoundIds[pages]);
            for (var page = firstPage; page < firstPage + pages; page++)
            {
                var stored = await IdPages.ReadAsync(store, matrix.Id, page);
                found[page - firstPage] = await pool.RunAsync(job, () => wanted.In(page, StoredMatrix.ReadPage(stored, matrix.Features, page)), cancellation);
            }

            return Packet.Of(found);
        },
        cancellation);
}
