using Widemean.Numerics.Designs;
using Widemean.Numerics.Distributions;
using Widemean.Numerics.Partials;

namespace Widemean.Numerics.Methods.Papers;

/// <summary>Hu, Tong and Genton (2019), Corollaries 1 (b) and 2 (b): the sum of <c>dlrt</c> as (T - p xi_k) / sqrt(2p), for many samples.</summary>
internal sealed class DiagonalLimitTest() : Method(
    new(
        "dlrt-limit",
        "Diagonal likelihood ratio test in the limit of many samples",
        "Hu, Tong and Genton 2019",
        DesignKinds.OneSample | DesignKinds.TwoSample,
        Invariance.Shift | Invariance.Scale,
        "Gaussian data with one covariance; independent features; many samples")
    { Power = PowerFormula.Scaled, LeastResidualDf = 3, AssumesEqualCovariances = true, IsOnlyByName = true, Cost = "N p" })
{
    private const int MostTerms = 10;

    private static readonly TermSummand Terms = new(Term.LikelihoodRatio, 1);

    public override Summand[] Summands(MethodContext context) => [Terms];

    public override double Work(MethodContext context) => 20.0 * context.Features * context.Design.Columns.Length;

    public override Outcome Finish(Evidence evidence)
    {
        var terms = evidence.Get(Terms);
        var df = evidence.Basis.ResidualDf;

        // Any k below v / 2 will do. The series diverges, and its terms shrink up to about v / 4.
        var order = Math.Clamp(df / 4, 1, MostTerms);
        var moment = 1.0;
        var centre = 0.0;
        for (var k = 1; k <= order; k++)
        {
            moment *= ((2.0 * k) - 1) / (df - (2.0 * k));
            centre += evidence.Basis.Width * (k % 2 == 1 ? moment : -moment) / k;
        }

        var z = (terms.Sum - (terms.Features * centre)) / Math.Sqrt(2.0 * terms.Features);
        return new Outcome(z, NormalLaw.Upper, ("sum", terms.Sum), ("xi", centre), ("k", order))
            .WarnIf(true, "it takes the features to be independent and the samples many; dlrt needs neither");
    }
}
