using Widemean.Numerics.Data;
using Widemean.Numerics.Designs;
using Widemean.Numerics.Execution;
using Widemean.Numerics.Methods;
using Widemean.Numerics.Partials;
using Widemean.Numerics.Permutation;
using Widemean.Numerics.Preparation;
using Widemean.Numerics.Sampling;

namespace Widemean.Numerics.Passes;

/// <summary>The permutation p-value of one method on a whole matrix.</summary>
internal sealed class PermutationTest(Method method, MethodContext context, MatrixPreparation preparation, IPartRunner runner)
{
    public const int SplittingRuns = 32;

    private const double WorkOfPart = 4e8;

    // This many give a standard error of 5%.
    private const int EnoughShuffles = 400;

    /// <summary>Shuffles, and then independent runs of splitting if the p-value is too small for those.</summary>
    public async Task<PermutationResult> RunAutomaticAsync(Evidence evidence, Outcome outcome, int asked, CancellationToken cancellation)
    {
        var form = method.PermutationForm!;
        var design = form.Space(context.Design);
        var shuffled = await RunAsync(evidence, outcome, FarTails.Shuffles(design, asked, FarTails.ShufflesOfTest), cancellation).ConfigureAwait(false);
        if (!FarTails.NeedsSplitting(shuffled, outcome.Log10P(), EnoughShuffles))
        {
            return shuffled;
        }

        var gram = evidence.Get(form);
        var runs = new List<TailEstimate>();
        await runner.RunAsync($"Far tail of {method.Id}", SplittingRuns, run => new GramSplitting(design, gram, context.Seed, run), runs.Add, cancellation)
            .ConfigureAwait(false);
        return FarTails.Result(TailEstimate.Pool(runs), new(design));
    }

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

/// <summary>One run of splitting. It goes on past the least p-value, so that the mean of the runs is unbiased down to that.</summary>
internal sealed record GramSplitting(Design Design, Gram Gram, long Seed, int Run) : Part<TailEstimate>
{
    public override TailEstimate Compute(ReadOnlyMemory<double>[] rows, CancellationToken cancellation) =>
        Splitting.Run(new(new(Design), Gram), FarTails.Least / 8, new(Seed, Streams.Splitting, Run), cancellation);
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
