using Widemean.Numerics.Designs;
using Widemean.Numerics.Distributions;
using Widemean.Numerics.Partials;
using Widemean.Numerics.Preparation;

namespace Widemean.Numerics.Methods.Comparators;

/// <summary>The mean of Welch's squared t statistics, centred at one and two-sided.</summary>
internal class ComponentTest(MethodInfo info) : NeighbourTest(info, Term.WelchSquare)
{
    protected const string Source = "Gregory, Carroll, Baladandayuthapani and Lahiri 2015";

    public ComponentTest()
        : this(
            new(
                "gct",
                "Generalised component test",
                Source,
                DesignKinds.TwoSample,
                Invariance.Shift | Invariance.Scale,
                "only neighbouring features correlated; fewer features than n^2; variances may differ")
            { Power = new(Weighting.WelchVariance) { IsTwoSided = true, IsSelfScaled = true } })
    {
    }

    protected virtual double Centre(Evidence evidence) => 1;

    protected override (Outcome, double) Finish(Evidence evidence, LaggedTerms terms)
    {
        var mean = terms.Sum / terms.Features;
        var centre = Centre(evidence);
        var own = terms.Autocovariance(0);
        var variance = UntestableException.RequirePositive(own > 1e-14 * mean * mean ? own + terms.NeighbourVariance() : 0);
        return (new(
            (mean - centre) / Math.Sqrt(variance / terms.Features),
            new NormalLaw(TwoSided: true),
            ("mean", mean),
            ("centre", centre),
            ("zeta2", variance)), variance / own);
    }
}

/// <summary>The same, centred at the authors' expansion of the mean to order 1 / n^2.</summary>
internal sealed class LargeComponentTest() : ComponentTest(
    new(
        "gct-large",
        "Generalised component test, large-p centring",
        Source,
        DesignKinds.TwoSample,
        Invariance.Shift,
        "as gct, and symmetric data near unit variance; for comparison only"))
{
    public override Summand[] Summands(MethodContext context) => [.. base.Summands(context), new ComponentCentreSummand()];

    protected override double Centre(Evidence evidence)
    {
        var totals = evidence.Get(new ComponentCentreSummand());
        return totals.Values[0] / totals.Features;
    }

    protected override (Outcome, double) Finish(Evidence evidence, LaggedTerms terms)
    {
        var (outcome, allowance) = base.Finish(evidence, terms);
        return (outcome.WarnIf(true, "its centring depends on the units of the data and fails on skewed data, so it serves for comparison only"), allowance);
    }
}

/// <summary>The sum over features of 1 + C / n_1 + E / n_1^2.</summary>
internal sealed record ComponentCentreSummand : Summand<Totals>
{
    public override Totals Compute(PreparedBlock block, CancellationToken cancellation)
    {
        block = block.WithSpread();
        var first = new double[block.Design.Sizes[0]];
        var second = new double[block.Design.Sizes[1]];
        var rows = block.Rows;
        var sum = 0.0;
        for (var feature = 0; feature < block.Count; feature++)
        {
            GroupBasis.RestoreResiduals(rows[feature][block.Basis.Groups[0]], first);
            GroupBasis.RestoreResiduals(rows[feature][block.Basis.Groups[1]], second);
            sum += Centre(Moments(first), Moments(second), first.Length, (double)first.Length / second.Length);
        }

        return new(block.Count, [sum]);
    }

    private static double Centre((double M2, double M3, double M4, double M5) a, (double M2, double M3, double M4, double M5) b, double n, double r)
    {
        double r2 = r * r, r3 = r2 * r, r4 = r2 * r2, t = a.M2 + (r * b.M2), spread = a.M2 + (r2 * b.M2), skew = a.M3 + (r2 * b.M3);
        var peak = a.M4 - (a.M2 * a.M2) + (r3 * (b.M4 - (b.M2 * b.M2)));
        var first = (spread / t) + (2 * skew * skew / (t * t * t));
        var overT2 = spread - (a.M4 - (3 * a.M2 * a.M2)) - (r4 * (b.M4 - (3 * b.M2 * b.M2)));
        var overT3 = (spread * peak) - (4 * skew * (a.M3 + (r3 * b.M3))) - (2 * ((a.M3 * a.M3) + (r4 * r * b.M3 * b.M3)));
        var overT4 = (6 * spread * skew * skew) - (6 * skew * (a.M5 - (2 * a.M3 * a.M2) + (r4 * (b.M5 - (2 * b.M3 * b.M2))))) - (3 * peak * peak);
        var overT5 = (3 * t * peak * peak) + (12 * skew * skew * peak);
        var second = (overT2 + ((overT3 + ((overT4 + (overT5 / t)) / t)) / t)) / (t * t);
        return 1 + (first / n) + (second / (n * n));
    }

    private static (double, double, double, double) Moments(double[] deviations)
    {
        double second = 0, third = 0, fourth = 0, fifth = 0;
        foreach (var value in deviations)
        {
            var square = value * value;
            second = second + square;
            third = third + (square * value);
            fourth = fourth + (square * square);
            fifth = fifth + (square * square * value);
        }

        return (second / deviations.Length, third / deviations.Length, fourth / deviations.Length, fifth / deviations.Length);
    }
}
