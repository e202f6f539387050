using Widemean.Contracts;
using Widemean.Contracts.Codec;
using Widemean.Numerics;
using Widemean.Numerics.Execution;

namespace Widemean.Benchmarks.Comparisons;

/// <summary>Runs a job on one thread, and notes what of it could be shared and what would have to travel.</summary>
internal sealed class JobProfile(FeatureMatrix? matrix) : IPartRunner
{
    private readonly ThreadRunner _runner = new(matrix, threads: 1);
    private double _counting;

    public int OwnThreads => 1;

    /// <summary>The seconds that only the client and the coordinator can spend: the request, the steps between stages, the result.</summary>
    public double Serial { get; private set; }

    /// <summary>The seconds of each stage, with the number of pieces that it is cut into.</summary>
    public List<(double Seconds, int Pieces)> Stages { get; } = [];

    public int Blocks { get; private set; }

    /// <summary>The calls that the coordinator makes: parts, and runs of blocks.</summary>
    public int Parts { get; private set; }

    /// <summary>Those of all parts and their results, but of a ranged part only the first.</summary>
    public long Bytes { get; private set; }

    public static JobProfile Of(AnalysisRequest request, FeatureMatrix? matrix)
    {
        var profile = new JobProfile(matrix);
        var whole = Timing.Seconds(() =>
        {
            var report = RequestJson.ReadAccepted(RequestJson.WriteSubmitted(request)).RunAsync(matrix?.Info, profile, CancellationToken.None).Result;
            ClusterJson.Read<AnalysisReport>(ClusterJson.Write(report));
        });
        profile.Serial = whole - profile.Stages.Sum(stage => stage.Seconds) - profile._counting;
        return profile;
    }

    public Task<TResult> ReduceAsync<TResult>(string stage, BlockPass<TResult> pass, CancellationToken cancellation)
    {
        TResult result = default!;
        var blocks = matrix!.Blocks.Count;
        Stages.Add((Timing.Seconds(() => result = _runner.ReduceAsync(stage, pass, cancellation).Result), blocks));
        var runs = (blocks + MergeTree<TResult>.FanIn - 1) / MergeTree<TResult>.FanIn;
        Blocks += blocks;
        Parts += runs;
        Count(result);
        return Task.FromResult(result);
    }

    public Task RunAsync<TResult>(string stage, int count, Func<int, Part<TResult>> partAt, Action<TResult> consume, CancellationToken cancellation)
    {
        var seconds = 0.0;
        ReadOnlyMemory<double>[] rows = [];
        for (var index = 0; index < count; index++)
        {
            TResult result = default!;
            var part = partAt(index);
            seconds += Timing.Seconds(() =>
            {
                rows = index > 0 && part is RangedPart<TResult> ? rows : part.NeededRows() is { Length: > 0 } needed ? matrix!.Rows(needed) : [];
                result = part.Compute(rows, cancellation);
            });
            Count(part is RangedPart<TResult> && index > 0 ? null : part);
            Count(result);
            consume(result);
        }

        Parts += count;
        Stages.Add((seconds, count));
        return Task.CompletedTask;
    }

    private void Count(object? message) => _counting += Timing.Seconds(() => Bytes += RecordCodec.Numerics.Encode(message).Length);
}
