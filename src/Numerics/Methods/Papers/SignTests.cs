using Widemean.Numerics.Designs;
using Widemean.Numerics.Distributions;
using Widemean.Numerics.Kernels;
using Widemean.Numerics.Partials;
using Widemean.Numerics.Preparation;

namespace Widemean.Numerics.Methods.Papers;

/// <summary>The tests on spatial signs z = x / |x|; a zero vector has sign zero.</summary>
internal abstract class SignTest(string id, string name, string source, string assumes) : Method(
    new(id, name, source, DesignKinds.OneSample, Invariance.Rotation | Invariance.Shift, assumes) { LeastSize = 3, MostSamples = Gram.MostOrder })
{
    public override Summand[] Summands(MethodContext context) => [GramSummand.Plain, new SampleLengthSummand()];

    /// <summary>Zhou et al. (2019), (1.4) and (1.10): the mean over j != k of x_j'(x_k - m) x_k'(x_j - m), for m the mean without both.</summary>
    /// <param name="products">x_j'x_k, up to a constant in each row.</param>
    public static double LeaveTwoOutTraceOfSquare(Matrix products)
    {
        var n = products.Rows;
        var others = new double[n];
        for (var j = 0; j < n; j++)
        {
            others[j] = Vectors.Sum(products.Row(j)) - products[j, j];
        }

        var sum = 0.0;
        for (var j = 0; j < n; j++)
        {
            for (var k = 0; k < j; k++)
            {
                sum += (products[j, k] - ((others[j] - products[j, k]) / (n - 2))) * (products[k, j] - ((others[k] - products[k, j]) / (n - 2)));
            }
        }

        return 2 * sum / (n * (n - 1.0));
    }

    public override Outcome Finish(Evidence evidence)
    {
        var n = evidence.Basis.Width;
        var cosines = evidence.Traces().Gram.Map(n, evidence.Basis.Restore).Dense();
        var squaredLengths = evidence.Get(new SampleLengthSummand()).Values;
        var rounding = 1e-26 * squaredLengths.Max();
        var scales = Array.ConvertAll(squaredLengths, square => square > rounding ? 1 / Math.Sqrt(square) : 0);
        for (var j = 0; j < n; j++)
        {
            for (var k = 0; k < n; k++)
            {
                cosines[j, k] *= scales[j] * scales[k];
            }
        }

        var traceOfSquare = LeaveTwoOutTraceOfSquare(cosines);
        var outcome = Finish(n, Vectors.Sum(cosines.Values), cosines.Trace(), traceOfSquare > 1e-26 ? traceOfSquare : 0);
        return evidence.Context.Describes ? WithSkewnessDf(outcome, cosines) : outcome;
    }

    /// <param name="n">The observations.</param>
    /// <param name="allProducts">The sum of z_j'z_k over all j and k.</param>
    /// <param name="ownProducts">That over j = k.</param>
    /// <param name="traceOfSquare">The estimate of tr(V^2).</param>
    protected abstract Outcome Finish(double n, double allProducts, double ownProducts, double traceOfSquare);

    // (2.3). Under the null hypothesis, the means of the products round distinct pairs and triples estimate tr(V^2) and tr(V^3).
    private static Outcome WithSkewnessDf(Outcome outcome, Matrix cosines)
    {
        double n = cosines.Rows;
        for (var j = 0; j < cosines.Rows; j++)
        {
            cosines[j, j] = 0;
        }

        return outcome.WithSkewnessDf(cosines.Inner(cosines) / (n * (n - 1)), Products.Gram(cosines.AsRows()).Inner(cosines) / (n * (n - 1) * (n - 2)));
    }
}

/// <summary>Zhou et al. (2019), (1.11) and (2.8): T = n |mean z|^2 against chi-square(df) / df.</summary>
internal sealed class SpatialSignTest()
    : SignTest("sign", "Spatial-sign test with a chi-square approximation", "Zhou, Guo, Chen and Zhang 2019", "elliptical data, however heavy the tails")
{
    protected override Outcome Finish(double n, double allProducts, double ownProducts, double traceOfSquare)
    {
        var df = n / ((n - 1) * UntestableException.RequirePositive(traceOfSquare));
        return new(allProducts / n, new ChiSquareLaw(df, 1 / df), ("df", df), ("traceV2", traceOfSquare));
    }
}

/// <summary>Wang, Peng and Li (2015), as Zhou et al. (2019) give it in (1.9).</summary>
internal sealed class WangPengLiTest()
    : SignTest("wpl", "Spatial-sign test with a normal approximation", "Wang, Peng and Li 2015", "elliptical data; many weakly correlated features")
{
    protected override Outcome Finish(double n, double allProducts, double ownProducts, double traceOfSquare) => Outcome.Normal(
        (allProducts - ownProducts) / Math.Sqrt(2 * n * (n - 1) * UntestableException.RequirePositive(traceOfSquare)),
        n / ((n - 1) * traceOfSquare),
        ("traceV2", traceOfSquare));
}

/// <summary>Each observation's squared length. The Gram matrix has it too, but too roughly to tell a zero vector.</summary>
internal sealed record SampleLengthSummand : Summand<Totals>
{
    public override bool SurvivesShuffles => true;

    public override Totals Compute(PreparedBlock block, CancellationToken cancellation)
    {
        var rows = block.Rows;
        var values = new double[block.Basis.Width];
        var squares = new double[block.Basis.Width];
        for (var feature = 0; feature < block.Count; feature++)
        {
            block.Basis.Restore(rows[feature], values);
            for (var sample = 0; sample < values.Length; sample++)
            {
                squares[sample] += values[sample] * values[sample];
            }
        }

        return new(block.Count, squares);
    }
}
