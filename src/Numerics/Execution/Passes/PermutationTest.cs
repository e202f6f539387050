using Widemean.Numerics.Data;
using Widemean.Numerics.Execution;
using Widemean.Numerics.Methods;
using Widemean.Numerics.Partials;
using Widemean.Numerics.Permutation;
using Widemean.Numerics.Preparation;

namespace Widemean.Numerics.Passes;

/// <summary>The permutation p-value of one method on a whole matrix.</summary>
internal sealed class PermutationTest(Method method, MethodContext context, MatrixPreparation preparation, IPartRunner runner)
{
    private const double WorkOfPart = 4e8;

    public async Task<PermutationResult> RunAsync(Evidence evidence, Outcome outcome, int wanted, CancellationToken cancellation)
    {
        var shuffling = new Shuffling(method, context);
        var arrangements = Arrangements.Of(shuffling.Design, wanted, context.Seed);
        var threshold = shuffling.Threshold(evidence, outcome);
        var stage = $"Permutations of {method.Id}";
        var reached = 0L;
        if (shuffling.WorksFromGram)
        {
            var sums = shuffling.SumsIn(evidence);
            var batches = new Batches(arrangements.Count, (int)Math.Clamp(WorkOfPart / shuffling.Work(context), 16, 20_000));
            await runner.RunAsync(
                stage,
                batches.Count,
                batch => new GramShuffles(method.Id, context, sums, threshold, arrangements, batches.First(batch), batches.Length(batch)),
                count => reached += count,
                cancellation).ConfigureAwait(false);
        }
        else
        {
            // The terms of each feature change with the labels, so the arrangements go to the blocks.
            var batches = new Batches(arrangements.Count, (int)Math.Clamp(2e6 / Math.Pow(shuffling.Basis.Width, 2), 1, 250));
            for (var batch = 0; batch < batches.Count; batch++)
            {
                var pass = new ShuffledPass(preparation, method.Id, context, arrangements, batches.First(batch), batches.Length(batch));
                var sums = await runner.ReduceAsync($"{stage}, round {batch + 1} of {batches.Count}", pass, cancellation).ConfigureAwait(false);
                reached += sums.Count(arranged => shuffling.Score(arranged, cancellation) >= threshold);
            }
        }

        return arrangements.Result(reached);
    }
}

/// <summary>Counts the arrangements of a range whose score reaches a threshold, from merged sums alone.</summary>
internal sealed record GramShuffles(
    string Method, MethodContext Context, Sums[] Sums, double Threshold, Arrangements Arrangements, int First, int Count) : Part<int>
{
    public override int Compute(ReadOnlyMemory<double>[] rows, CancellationToken cancellation) =>
        new Shuffling(MethodCatalog.Find(Method), Context).Scores(Sums, Arrangements, First, Count, cancellation).Count(score => score >= Threshold);
}

/// <summary>A method's sums under each of a range of arrangements.</summary>
internal sealed record ShuffledPass(
    MatrixPreparation Preparation, string Method, MethodContext Context, Arrangements Arrangements, int First, int Count) : BlockPass<Sums[][]>
{
    public override Sums[][] Compute(FeatureBlock block, int firstFeature, CancellationToken cancellation)
    {
        using var prepared = Preparation.Prepare(block, firstFeature, out _, out _);
        return [.. new Shuffling(MethodCatalog.Find(Method), Context).ArrangedSums(prepared, Arrangements, First, Count, cancellation)];
    }

    public override Sums[][] Merge(Sums[][] left, Sums[][] right) => [.. left.Zip(right, Battery.Merge)];
}
