using Widemean.Numerics.Designs;
using Widemean.Numerics.Distributions;
using Widemean.Numerics.Partials;

namespace Widemean.Numerics.Methods.Comparators;

/// <summary>The largest squared t statistic, against its extreme-value limit.</summary>
internal sealed class MaximumTest(MethodInfo info, Term term) : Method(info)
{
    public static MaximumTest Pooled { get; } = new(
        new(
            "clx",
            "Maximum test, for a few large differences",
            "Cai, Liu and Xia 2014",
            DesignKinds.TwoSample,
            Invariance.Shift | Invariance.Scale,
            "equal variances; many more samples than ln p")
        { AssumesEqualCovariances = true, Cost = "N p", NeedsOnlyTraces = true },
        Term.PooledSquare);

    public static MaximumTest UnequalVariances { get; } = new(
        Pooled.Info with
        {
            Id = "clx-bf",
            Name = "Maximum test for unequal variances",
            Assumes = "many more samples than ln p",
            AssumesEqualCovariances = false,
        },
        Term.WelchSquare);

    public override Summand[] Summands(MethodContext context) => [new TermSummand(term, 1)];

    public override double Work(MethodContext context) => 20.0 * context.Features * context.Design.Columns.Length;

    public override Outcome Finish(Evidence evidence)
    {
        var terms = evidence.Get(new TermSummand(term, 1));
        if (terms.Features < 2)
        {
            throw new UntestableException("a maximum needs at least 2 features");
        }

        // Where the maximum decides, t^2 has a tail about exp(x^2 / 4v) times that of the chi-square which the limit takes it for.
        var critical = (2 * Math.Log(terms.Features)) + 2;
        return new Outcome(terms.Maximum, new MaximumLaw(terms.Features))
            .WarnIf(
                critical * critical / (4 * evidence.Basis.ResidualDf) > Math.Log(2),
                "there are too few samples for so many features, so the extreme-value limit gives p-values that are too small");
    }
}
