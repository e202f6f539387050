using Widemean.Numerics.Kernels;

namespace Widemean.Numerics.Designs;

/// <summary>
/// An orthonormal basis of the space of observations, laid out as effects, then residuals, then nuisance. In these
/// coordinates a feature is already centred, and every sum of squares that a test needs is a sum over a range.
/// </summary>
internal abstract class Basis
{
    /// <summary>The number of observations, and so of coordinates.</summary>
    public required int Width { get; init; }

    /// <summary>The rank q of the hypothesis.</summary>
    public required int Effects { get; init; }

    /// <summary>The residual coordinates of each group, n - 1 of them; a linear model has one range.</summary>
    public required Range[] Groups { get; init; }

    /// <summary>The factor that turns the first coordinate into the estimated effect.</summary>
    public required double EffectUnit { get; init; }

    /// <summary>How many coordinates are left when the nuisance is projected off.</summary>
    public int Tested => Groups[^1].End.Value;

    public Range Residuals => Effects..Tested;

    public int ResidualDf => Tested - Effects;

    public static Basis Of(Design design) => design.Model is not { } model ? GroupBasis.Of(design.Sizes, design.Contrast)
        : design.UnequalSpreads ? ScheffeBasis.Of(model)
        : ModelBasis.Of(model);

    /// <summary>Each effect as a weight for every observation.</summary>
    public double[][] EffectColumns() => Columns(0, Effects);

    /// <summary>Some consecutive vectors of the basis.</summary>
    public double[][] Columns(int first, int count) => [.. Enumerable.Range(first, count).Select(index =>
    {
        var coordinates = new double[Width];
        var column = new double[Width];
        coordinates[index] = 1;
        Restore(coordinates, column);
        return column;
    })];

    /// <summary>Expresses observations in this basis.</summary>
    /// <param name="values">The observations.</param>
    /// <param name="coordinates">Their coordinates, which must lie elsewhere.</param>
    /// <param name="squares">The sum of squares of the effects, then that of each group's residuals.</param>
    public abstract void Rotate(ReadOnlySpan<double> values, Span<double> coordinates, Span<double> squares);

    /// <summary>The inverse of <see cref="Rotate"/>. A linear model with an intercept gives the values up to a constant.</summary>
    public abstract void Restore(ReadOnlySpan<double> coordinates, Span<double> values);

    /// <summary>The two sums of squares of a linear model, for a feature whose values had <paramref name="total"/> in all.</summary>
    protected void Square(Span<double> coordinates, double total, Span<double> squares)
    {
        squares[0] = Vectors.Dot(coordinates[..Effects], coordinates[..Effects]);
        squares[1] = Vectors.Dot(coordinates[Residuals], coordinates[Residuals]);

        // What the covariates explain wholly leaves only rounding, which must not be scaled up into a feature.
        if (squares[0] + squares[1] < 1e-24 * total && double.IsFinite(total))
        {
            coordinates[..Tested].Clear();
            squares[..2].Clear();
        }
    }
}
