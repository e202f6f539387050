using Orleans.Concurrency;

namespace Widemean.Contracts;

/// <summary>Computes batches of gene sets, fetching each needed row once. There is one on each silo.</summary>
[Alias("widemean.set-batch")]
internal interface ISetBatchGrain : IGrainWithStringKey
{
    [Alias("compute")]
    [ResponseTimeout(Wire.ComputeTimeout)]
    Task<Packet> ComputeAsync(string job, MatrixShape matrix, Packet part, CancellationToken cancellation);

    /// <summary>Keeps the part that the ranges of <paramref name="stage"/> share.</summary>
    [Alias("keep")]
    [ResponseTimeout(Wire.ComputeTimeout)]
    Task KeepAsync(MatrixShape matrix, string stage, Packet part, CancellationToken cancellation);

    /// <summary>Computes a range of the part that is kept under <paramref name="stage"/>. Gives null if none is, and none came with the call.</summary>
    [Alias("compute-range")]
    [ResponseTimeout(Wire.ComputeTimeout)]
    Task<Packet?> ComputeRangeAsync(string job, MatrixShape matrix, string stage, Packet? part, int first, int count, CancellationToken cancellation);
}

/// <summary>Looks through pages of ids, so that only those that are wanted reach the coordinator. There is one on each silo.</summary>
[Alias("widemean.id-search")]
internal interface IIdSearchGrain : IGrainWithStringKey
{
    [Alias("search")]
    [ResponseTimeout(Wire.ComputeTimeout)]
    Task<Packet> SearchAsync(string job, MatrixShape matrix, Packet search, int firstPage, int pages, CancellationToken cancellation);
}

/// <summary>Computes ranges of permutations, draws or simulation replicates. There is one on each silo.</summary>
[Alias("widemean.replicate")]
internal interface IReplicateGrain : IGrainWithStringKey
{
    [Alias("compute")]
    [ResponseTimeout(Wire.ComputeTimeout)]
    Task<Packet> ComputeAsync(string job, Packet part, CancellationToken cancellation);
}

/// <summary>Merges a run of blocks, so that a coordinator gets one result for the run. There is one on each silo.</summary>
[Alias("widemean.merge")]
internal interface IMergeGrain : IGrainWithStringKey
{
    [Alias("reduce")]
    [ResponseTimeout(Wire.ComputeTimeout)]
    Task<Packet> ReduceAsync(string job, MatrixShape matrix, int run, Packet pass, CancellationToken cancellation);
}

/// <summary>Speaks for all silos, from the one that calls it. Its key is 0.</summary>
[Alias("widemean.roster")]
internal interface IRosterGrain : IGrainWithIntegerKey
{
    /// <summary>The active silos that answer.</summary>
    [Alias("describe")]
    Task<SiloInfo[]> DescribeAsync();
}

/// <summary>Speaks for the silo that it is on.</summary>
[Alias("widemean.silo")]
internal interface ISiloGrain : IGrainWithStringKey
{
    [Alias("describe")]
    [ResponseTimeout(Wire.PollTimeout)]
    Task<SiloInfo> DescribeAsync();

    /// <summary>Drops the blocks of a deleted matrix from memory.</summary>
    [Alias("forget")]
    [OneWay]
    Task ForgetAsync(string matrixId);
}
