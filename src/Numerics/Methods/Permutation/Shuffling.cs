using Widemean.Numerics.Designs;
using Widemean.Numerics.Methods;
using Widemean.Numerics.Partials;
using Widemean.Numerics.Preparation;

namespace Widemean.Numerics.Permutation;

/// <summary>
/// One method under arrangements. Its score is the trace of its <see cref="Method.PermutationForm"/> over the effects if it
/// has one, and else its statistic; an arrangement on which it cannot be computed counts as the most extreme.
/// </summary>
internal sealed class Shuffling
{
    private readonly Method _method;

    public Shuffling(Method method, MethodContext context)
    {
        _method = method;
        Design = method.PermutationForm?.Space(context.Design) ?? context.Design;
        Basis = Basis.Of(Design);
        Battery = new(context with { Diagnose = false, Describes = false }, [method]);
        Relabelling = new(Basis, Exchangeability.Of(Design).MovedNuisance);
    }

    /// <summary>The design whose observations are arranged.</summary>
    public Design Design { get; }

    public Basis Basis { get; }

    public Battery Battery { get; }

    public Relabelling Relabelling { get; }

    /// <summary>Whether the merged sums are enough, so that the data are not read again.</summary>
    public bool WorksFromGram => _method.PermutationForm is not null || Array.TrueForAll(Battery.Summands, summand => summand.SurvivesShuffles);

    /// <summary>Equal statistics that were summed in another order must count as ties.</summary>
    public static double Tolerance(double score, double unit) => 1e-9 * (Math.Abs(score) + (1e-3 * unit));

    /// <summary>A rough count of the floating-point operations of one arrangement.</summary>
    public double Work(MethodContext context) =>
        _method.PermutationForm is not null ? (2.0 * Relabelling.DirectionsEach * Basis.Width * Math.Min(Basis.Width, context.Features)) + 3000
        : WorksFromGram ? (100.0 * Basis.Width * Math.Min(Basis.Width, context.Features)) + 30_000
        : _method.Work(context with { Diagnose = false }) + (50.0 * context.Features * Basis.Width);

    /// <summary>The least score that counts as reaching the observed one.</summary>
    public double Threshold(Evidence evidence, Outcome outcome)
    {
        var gram = _method.PermutationForm is { } form ? evidence.Get(form) : null;
        var score = gram is null ? outcome.Law.Extremity(outcome.Statistic) : gram.Trace(..Basis.Effects);
        var unit = gram is null ? outcome.Law.Unit : gram.Trace(..Basis.Tested) / Basis.Tested;
        return score - Tolerance(score, unit);
    }

    public Sums[] SumsIn(Evidence evidence) => Array.ConvertAll(Battery.Summands, evidence.Find);

    public double Score(Sums[] sums, CancellationToken cancellation) =>
        Battery.TryFinish(_method, Battery.Evidence(sums, cancellation)) is { } outcome ? outcome.Law.Extremity(outcome.Statistic) : double.PositiveInfinity;

    /// <summary>The scores of a range of arrangements, for a method that <see cref="WorksFromGram"/>.</summary>
    public double[] Scores(Sums[] sums, Arrangements arrangements, int first, int count, CancellationToken cancellation)
    {
        var scores = new double[count];
        var directions = _method.PermutationForm is null ? null : Relabelling.Directions(arrangements, first, count);
        var squares = new double[Relabelling.DirectionsEach];
        var trace = directions is null ? 0 : ((Gram)sums[0]).Trace(..Basis.Tested);
        for (var index = 0; index < count; index++)
        {
            cancellation.ThrowIfCancellationRequested();
            if (directions is null)
            {
                // Flipping signs leaves the samples' lengths alone.
                var arrangement = arrangements.At(first + index);
                scores[index] = Score(Array.ConvertAll(sums, part => part is Gram gram ? Relabelling.Arrange(gram, arrangement) : part), cancellation);
                continue;
            }

            for (var direction = 0; direction < squares.Length; direction++)
            {
                squares[direction] = ((Gram)sums[0]).QuadraticForm(directions.Row((index * squares.Length) + direction));
            }

            scores[index] = Relabelling.Score(squares, trace);
        }

        return scores;
    }

    /// <summary>The scores of a range of arrangements of some features.</summary>
    public double[] Scores(PreparedBlock features, Arrangements arrangements, int first, int count, CancellationToken cancellation) => WorksFromGram
        ? Scores(Battery.Sum(features, cancellation), arrangements, first, count, cancellation)
        : [.. ArrangedSums(features, arrangements, first, count, cancellation).Select(sums => Score(sums, cancellation))];

    /// <summary>The method's sums of some features under each of a range of arrangements.</summary>
    public IEnumerable<Sums[]> ArrangedSums(PreparedBlock features, Arrangements arrangements, int first, int count, CancellationToken cancellation)
    {
        var observations = Relabelling.Restore(features.Rows);
        using var arranged = new PreparedBlock(Design, Basis, features.Count);
        for (var index = first; index < first + count; index++)
        {
            cancellation.ThrowIfCancellationRequested();
            yield return Battery.Sum(Relabelling.Arrange(observations, arrangements.At(index), arranged), cancellation);
        }
    }
}
