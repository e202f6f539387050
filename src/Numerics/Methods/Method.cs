using Widemean.Numerics.Designs;
using Widemean.Numerics.Partials;

namespace Widemean.Numerics.Methods;

/// <summary>The changes of the data that leave a method's p-value alone.</summary>
[Flags]
internal enum Invariance
{
    None = 0,

    /// <summary>Adding one vector to every sample (and to the null mean).</summary>
    Shift = 1,

    /// <summary>Giving each feature its own unit.</summary>
    Scale = 2,

    /// <summary>Rotating the space of features.</summary>
    Rotation = 4,
}

/// <summary>What a user should know to choose a method.</summary>
internal sealed record MethodInfo(string Id, string Name, string Source, DesignKinds Designs, Invariance Invariance, string Assumes)
{
    /// <summary>The fewest samples of a group.</summary>
    public int LeastSize { get; init; } = 2;

    /// <summary>The fewest degrees of freedom within groups.</summary>
    public int LeastResidualDf { get; init; } = 1;

    /// <summary>The most samples, for a method that works on all pairs of them however few the features are.</summary>
    public int MostSamples { get; init; } = int.MaxValue;

    public bool AssumesEqualCovariances { get; init; }

    /// <summary>The order of the work, for N samples and p features.</summary>
    public string Cost { get; init; } = "N^2 p";
}

/// <summary>All that a method knows before it sees the data.</summary>
/// <param name="Design">The design.</param>
/// <param name="Options">The tuning.</param>
/// <param name="Features">At least as many features as will be tested.</param>
/// <param name="Seed">The seed of any sampling.</param>
/// <param name="Diagnose">Whether to spend further work on checking the method's conditions.</param>
internal sealed record MethodContext(Design Design, MethodOptions Options, int Features, long Seed = 1, bool Diagnose = false)
{
    /// <summary>The most tuples of each family that <c>fzwz</c> averages over; by default as many as one test can afford.</summary>
    public int? MostTuples { get; init; }
}

/// <summary>A test: what it needs of each feature block, and how it finishes from the merged sums.</summary>
internal abstract class Method(MethodInfo info)
{
    public MethodInfo Info => info;

    public string Id => info.Id;

    /// <summary>
    /// The Gram matrix whose trace over the effects orders relabellings of the data just as the statistic does, if there is one.
    /// It makes permutations far cheaper.
    /// </summary>
    public virtual GramSummand? PermutationForm => null;

    /// <summary>Why the statistic has no permutation p-value; null where it has one.</summary>
    public virtual string? WhyNoPermutations(MethodOptions options) => null;

    public virtual Summand[] Summands(MethodContext context) => [GramSummand.Plain];

    /// <summary>A rough count of floating-point operations.</summary>
    public virtual double Work(MethodContext context) => (double)context.Features * context.Design.Columns.Length * (20 + Math.Min(context.Design.Columns.Length, context.Features));

    /// <exception cref="UntestableException">These data leave the statistic undefined.</exception>
    public abstract Outcome Finish(Evidence evidence);
}

/// <summary>A test that needs only the sum of squares between groups and two traces, which a shuffle gives without the data.</summary>
internal interface IPooledTest
{
    Outcome Finish(double between, int effects, PooledTraces pooled);
}

/// <summary>A method cannot be computed on these data; the message is a clause that says why.</summary>
internal sealed class UntestableException(string reason) : InputException(reason)
{
    public const string NoSpread = "no feature varies within the groups";

    /// <summary>Passes on an estimate of a variance, unless it is useless.</summary>
    public static double RequirePositive(double estimate) =>
        estimate > 0 ? estimate : throw new UntestableException("the estimate of the statistic's variance is not positive");
}
