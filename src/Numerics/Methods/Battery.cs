using Widemean.Numerics.Designs;
using Widemean.Numerics.Partials;
using Widemean.Numerics.Preparation;

namespace Widemean.Numerics.Methods;

/// <summary>Methods that are run together: what several of them need, such as a Gram matrix, is computed once.</summary>
internal sealed class Battery(MethodContext context, IReadOnlyList<Method> methods, Basis? basis = null)
{
    public Basis Basis { get; } = basis ?? Basis.Of(context.Design);

    public Summand[] Summands { get; } = methods is [var only]
        ? only.Summands(context)
        : [.. methods.SelectMany(method => method.Summands(context)).Distinct()];

    public static Sums[] Merge(Sums[] left, Sums[] right)
    {
        for (var index = 0; index < left.Length; index++)
        {
            left[index] = left[index].Merge(right[index]);
        }

        return left;
    }

    /// <summary>Finishes a method, refusing a statistic that is not a number.</summary>
    /// <exception cref="UntestableException">The method cannot be computed on these data.</exception>
    public static Outcome Finish(Method method, Evidence evidence) => method.Finish(evidence) is var outcome && double.IsFinite(outcome.Statistic)
        ? outcome
        : throw new UntestableException("the statistic is not a number; the values may be too large or too small to compute with");

    /// <summary>The outcome, or null where the method cannot be computed on these data.</summary>
    public static Outcome? TryFinish(Method method, Evidence evidence)
    {
        try
        {
            return Finish(method, evidence);
        }
        catch (UntestableException)
        {
            return null;
        }
    }

    public Sums[] Sum(PreparedBlock block, CancellationToken cancellation)
    {
        var sums = new Sums[Summands.Length];
        for (var index = 0; index < sums.Length; index++)
        {
            sums[index] = Summands[index].Of(block, cancellation);
        }

        return sums;
    }

    public Evidence Evidence(Sums[] sums, CancellationToken cancellation) => new(context, Basis, Summands, sums, cancellation);

    public Evidence Evidence(PreparedBlock block, CancellationToken cancellation) => Evidence(Sum(block, cancellation), cancellation);

    /// <summary>Runs every method on one block; null stands for a method that cannot be computed on it.</summary>
    public Outcome?[] Test(PreparedBlock block, CancellationToken cancellation)
    {
        var evidence = Evidence(block, cancellation);
        return [.. methods.Select(method => TryFinish(method, evidence))];
    }

    /// <summary>The same for features that lie one after another, each with the design's observations in order.</summary>
    public Outcome?[] Test(ReadOnlySpan<double> values, CancellationToken cancellation)
    {
        using var block = PreparedBlock.Of(context.Design, Basis, values);
        return Test(block, cancellation);
    }
}
