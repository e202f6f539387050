using Widemean.Numerics.Partials;

namespace Widemean.Numerics.Methods;

/// <summary>A test that sums one term a feature, and allows for correlation only among neighbouring features.</summary>
internal abstract class NeighbourTest(MethodInfo info, Term term) : Method(info with { Cost = "N p", DependsOnOrder = true, NeedsOnlyTraces = true })
{
    public override string? WhyNoPermutations(MethodOptions options) => options.Reorder ? $"each shuffle would need its own {Setting.Reorder}" : null;

    public override Summand[] Summands(MethodContext context)
    {
        Summand[] terms = context.Options.Reorder ? [new AllTermsSummand(term), new DirectionSummand()] : [new TermSummand(term, context.Options.Lag)];
        return context.Diagnose ? [.. terms, new GramSummand(Scaling.PooledDeviation)] : terms;
    }

    public override double Work(MethodContext context) =>
        (context.Diagnose ? base.Work(context) : 0)
            + ((double)context.Features * context.Design.Columns.Length * (context.Options.Reorder ? context.Features : 20));

    public sealed override Outcome Finish(Evidence evidence)
    {
        var options = evidence.Context.Options;
        var terms = options.Reorder ? LaggedTerms.Of(Reordered(evidence), options.Lag) : evidence.Get(new TermSummand(term, options.Lag));
        var (outcome, allowance) = Finish(evidence, terms);
        return outcome.WarnIf(
            evidence.Context.Diagnose && CorrelationInflation(evidence) > 1.5 * Math.Max(1, allowance),
            "features that are not neighbours are correlated, so the variance of the statistic is underestimated and p-values are too small");
    }

    /// <summary>The outcome, and by what factor the neighbours raised the variance.</summary>
    protected abstract (Outcome Outcome, double Allowance) Finish(Evidence evidence, LaggedTerms terms);

    // The variance of a sum of squared t statistics is about tr(R^2) / p times that of independent ones.
    private static double CorrelationInflation(Evidence evidence)
    {
        var traces = evidence.Traces(Scaling.PooledDeviation);
        return traces.Pooled.UnbiasedTraceOfSquare / traces.Features;
    }

    private double[] Reordered(Evidence evidence)
    {
        var terms = evidence.Get(new AllTermsSummand(term)).Values;
        return Array.ConvertAll(evidence.FeatureOrder, feature => terms[feature]);
    }
}
