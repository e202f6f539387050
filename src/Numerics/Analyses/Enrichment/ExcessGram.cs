using Widemean.Numerics.Distributions;
using Widemean.Numerics.Kernels;

namespace Widemean.Numerics.Enrichment;

/// <summary>D, the mean of v v' in a set less that in the background. Under the null hypothesis the effect is a random direction in it.</summary>
/// <param name="Dense">D on a subspace whose first coordinates are the effects.</param>
/// <param name="Others">Its eigenvalues off that subspace.</param>
internal sealed record ExcessGram(Matrix Dense, double[] Others)
{
    /// <summary>S - B, for S = the Gram matrix of <paramref name="rows"/>.</summary>
    public static ExcessGram Exact(RowSet rows, Matrix background)
    {
        var excess = Products.Gram(rows);
        Vectors.AddScaled(background.Values, -1, excess.Values);
        return new(excess, []);
    }

    /// <summary>The natural logarithm of P(sum of (l_j - T) chi-square(1) > 0), over the eigenvalues l_j; NaN where T is the largest.</summary>
    public static double LogTail(Tridiagonal form, double statistic) => new QuadraticFormSign(form.Less(statistic), extra: 0, weight: 0).LogTail();

    public Tridiagonal Form()
    {
        var form = Tridiagonal.Of(Dense);
        return Others.Length == 0 ? form : new([.. form.Diagonal, .. Others], [.. form.SquaredCouplings, .. new double[Others.Length]]);
    }

    /// <summary>The natural logarithm of the p-value over samples. Several effects are tested in turn, as by the rotation test.</summary>
    public double LogP(int effects = 1)
    {
        var form = Form();
        var tails = new double[effects];
        for (var effect = 0; effect < effects; effect++)
        {
            tails[effect] = LogTail(effect == 0 ? form : (this with { Dense = Dense.Block(effect.., effect..) }).Form(), Dense[effect, effect]);
        }

        return effects == 1 ? tails[0] : SequentialTails.Join(tails, SequentialTails.DegreesOfFreedom(form));
    }

    /// <summary>The same in coordinates whose first are these orthonormal directions, which may leave out its last coordinates.</summary>
    public ExcessGram StartingWith(IEnumerable<double[]>? directions)
    {
        if (directions is null)
        {
            return this;
        }

        var reflections = new Reflections(directions.Select(direction => (double[])[.. direction, .. new double[Dense.Rows - direction.Length]]));
        var turned = Dense;
        for (var side = 0; side < 2; side++)
        {
            turned = turned.Transposed();
            for (var row = 0; row < turned.Rows; row++)
            {
                reflections.Apply(turned.Row(row));
            }
        }

        return this with { Dense = turned };
    }
}
