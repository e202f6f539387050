using Widemean.Numerics.Designs;
using Widemean.Numerics.Distributions;
using Widemean.Numerics.Partials;

namespace Widemean.Numerics.Methods;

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

    /// <summary>In a simulation, the number of the replicate.</summary>
    public int Replicate { get; init; }

    /// <summary>The seed of the draws that a method makes anew for each replicate.</summary>
    public long SeedOfReplicate => unchecked(Seed + ((long)Replicate << 32));

    /// <summary>Whether to add details that describe the data and cost more than a screen can spare.</summary>
    public bool Describes { get; init; }

    /// <summary>In a simulation of two groups with latent factors, what an oracle knows.</summary>
    public FactorTruth? Truth { get; init; }
}

/// <summary>The parameters of Hyodo et al. (2022), Theorem 2.</summary>
/// <param name="Noise">The sum of tr(Psi_g) / n_g.</param>
/// <param name="Weights">The eigenvalues of A, largest first.</param>
internal sealed record FactorTruth(double Noise, double[] Weights);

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

    /// <summary>Its short way from the sum of squares between groups and two traces, which a shuffle gives without the data.</summary>
    public virtual IPooledTest? PooledForm => this as IPooledTest;

    /// <summary>The law of its statistic, e'Ge / tr G for the <see cref="PermutationForm"/> G, where that law is the same for every shuffle.</summary>
    public virtual Func<Gram, NullLaw>? LawUnderShuffles => null;

    /// <summary>What it leaves out to save time in a replicate of groups of these sizes, if anything.</summary>
    public virtual string? Shortcut(int[] sizes, int mostTuples) => null;

    /// <summary>Why it cannot run on a design of a kind that it takes, as a clause after its name; null where it can.</summary>
    public virtual string? Misfit(Design design) => null;

    /// <summary>Why the statistic has no permutation p-value; null where it has one.</summary>
    public virtual string? WhyNoPermutations(MethodOptions options) => null;

    /// <summary>The same, for permutations that may be <paramref name="automatic"/>.</summary>
    public string? WhyNoPermutations(MethodOptions options, bool automatic) => WhyNoPermutations(options)
        ?? (automatic && PermutationForm is null
            ? $"{Setting.AutoPermutations} needs a sum of squares, as in {Setting.Method} rotation; this method takes a number of shuffles"
            : null);

    public virtual Summand[] Summands(MethodContext context) => [GramSummand.Plain];

    /// <summary>A rough count of floating-point operations.</summary>
    public virtual double Work(MethodContext context) =>
        (double)context.Features * context.Design.Columns.Length * (20 + Math.Min(context.Design.Columns.Length, context.Features));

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
