using Widemean.Numerics.Designs;
using Widemean.Numerics.Distributions;
using Widemean.Numerics.Partials;

namespace Widemean.Numerics.Methods.Adaptive;

/// <summary>
/// The harmonic mean of three p-values under random rotation: of the scaled sum of squares, of the unscaled one, and of the
/// largest correlation among decorrelated features. Each is best for another shape of change.
/// </summary>
internal sealed class AdaptiveTest(Method scaled, Method unscaled) : Method(
    new(
        "adaptive",
        "Adaptive test: dense, sparse, or in the most variable features",
        "rotation tests, joined by the harmonic mean of Wilson 2019",
        DesignKinds.OneEffect,
        Invariance.Shift,
        "Gaussian data with one covariance, of any form")
    { AssumesEqualCovariances = true, IsExact = true, Cost = "N^2 p + 1000 N p" })
{
    // The sparse part gathers the features in one place. This many values take 40 MB.
    private const int MostValues = 5_000_000;

    private static readonly FeatureListing Features = new(AtUnitLength: true);
    private static readonly TermSummand Largest = new(Term.PooledSquare, 1);
    private static readonly string[] Parts = ["scaled", Outcome.Unscaled, "sparse"];

    public override string WhyNoPermutations(MethodOptions options) => "its sparse part would gather all features anew for each shuffle";

    public override Summand[] Summands(MethodContext context) =>
        [.. scaled.Summands(context), .. unscaled.Summands(context), Gathers(context) ? Features : Largest];

    public override double Work(MethodContext context) =>
        (6 * base.Work(context)) + (2.0 * LargestCorrelation.Draws * (context.Features + 50) * (context.Design.Columns.Length + 10));

    public override Outcome Finish(Evidence evidence)
    {
        double[] logP = [LogP(scaled.Finish(evidence)), LogP(unscaled.Finish(evidence)), SparseLogP(evidence)];
        return new Outcome(
            HarmonicMeanLaw.Statistic(logP),
            new HarmonicMeanLaw(),
            ("log10PScaled", LogTails.ToLog10(logP[0])),
            ("log10PUnscaled", LogTails.ToLog10(logP[1])),
            ("log10PSparse", LogTails.ToLog10(logP[2])))
        { CarriedBy = Parts[Array.FindIndex(logP, one => !(one > logP.Min() + 1e-6))] }
            .WarnIf(
                !Gathers(evidence.Context),
                "there are over 5 million values, so its sparse part is the largest t statistic with Bonferroni's bound, which is valid but less powerful");
    }

    private static bool Gathers(MethodContext context) => (long)context.Features * context.Design.Columns.Length <= MostValues;

    private static double LogP(Outcome outcome) => outcome.Log10P() * Special.Ln10;

    private static double SparseLogP(Evidence evidence)
    {
        if (Gathers(evidence.Context))
        {
            var listing = evidence.Get(Features);
            var largest = new LargestCorrelation(Decorrelation.Of(new(listing.Features, evidence.Basis.Tested, listing.Values)));
            return largest.LogP(evidence.Context.SeedOfReplicate, evidence.Cancellation);
        }

        var terms = evidence.Get(Largest);
        return Math.Min(0, Math.Log(terms.Features) + LogTails.F(terms.Maximum, 1, evidence.Basis.ResidualDf));
    }
}
