using Widemean.Numerics.Designs;
using Widemean.Numerics.Distributions;
using Widemean.Numerics.Kernels;
using Widemean.Numerics.Partials;

namespace Widemean.Numerics.Methods.Comparators;

/// <summary>
/// Cai, Liu and Xia (2014): M = h max (Od)_j^2 / (O'SO)_jj, for the CLIME estimate O of the precision matrix and the pooled S with
/// divisor N. This is the one method that forms p x p matrices.
/// </summary>
internal sealed class PrecisionMaximumTest(MethodInfo info, bool symmetrises) : Method(info)
{
    // The tuning of the package highD2pop, with which Zhang et al. (2019) ran the test.
    private const double Bound = 0.1;
    private const int MostSteps = 50;

    private static readonly FeatureListing Features = new(AtUnitLength: false);

    public static PrecisionMaximumTest Symmetrised { get; } = new(
        new(
            "clx-clime",
            "Maximum test with a CLIME precision matrix",
            "Cai, Liu and Xia 2014; Cai, Liu and Luo 2011",
            DesignKinds.TwoSample,
            Invariance.Shift,
            "one covariance with a sparse inverse; more samples than features")
        { AssumesEqualCovariances = true, IsOnlyByName = true, MostFeatures = 2000, Cost = "N p^2 + 4000 p^2" },
        symmetrises: true);

    public static PrecisionMaximumTest Unsymmetrised { get; } = new(
        Symmetrised.Info with
        {
            Id = "clx-clime-raw",
            Name = "The same without symmetrising, to reproduce a table",
            Source = "Zhang, Guo, Zhou and Cheng 2019, Table 7",
        },
        symmetrises: false);

    /// <summary>Of two mirrored entries, both become the one nearer zero (Cai, Liu and Luo 2011).</summary>
    public static void Symmetrise(Matrix matrix)
    {
        for (var row = 0; row < matrix.Rows; row++)
        {
            for (var column = 0; column < row; column++)
            {
                matrix[row, column] = matrix[column, row] = Math.MinMagnitude(matrix[row, column], matrix[column, row]);
            }
        }
    }

    public override string WhyNoPermutations(MethodOptions options) => "each shuffle would need its own precision matrix";

    public override Summand[] Summands(MethodContext context) => [Features];

    public override double Work(MethodContext context) => context.Features * (3e6 + ((2e4 + context.Design.Columns.Length) * context.Features));

    public override Outcome Finish(Evidence evidence)
    {
        var listing = evidence.Get(Features);
        var features = new Matrix(listing.Features, evidence.Basis.Tested, listing.Values);
        if (features.Rows < 2)
        {
            throw new UntestableException("a maximum needs at least 2 features");
        }

        var covariance = Products.RowGram(features.AsRows().Columns(1..));
        Vectors.Scale(covariance.Values, 1.0 / evidence.Basis.Width, covariance.Values);
        var (columns, unfinished) = Estimate(covariance, evidence.Cancellation);
        if (symmetrises)
        {
            Symmetrise(columns);
        }

        return new Outcome(Largest(columns, features, evidence.Basis.Width), new MaximumLaw(features.Rows), ("unfinishedColumns", unfinished))
            .WarnIf(unfinished > 0, "some columns of the precision matrix did not reach their bound, as happens with few samples, so the level may be far off")
            .WarnIf(!symmetrises, "its precision matrix is not symmetric, so p-values are too small; it serves only to reproduce a table");
    }

    // Row j holds column j of the estimate.
    private static (Matrix Columns, int Unfinished) Estimate(Matrix covariance, CancellationToken cancellation)
    {
        var columns = new Matrix(covariance.Rows, covariance.Rows);
        var unfinished = 0;
        for (var column = 0; column < columns.Rows; column++)
        {
            cancellation.ThrowIfCancellationRequested();
            var path = new ClimePath(covariance, column);
            path.Descend(Bound, MostSteps);
            path.Write(path.Bound, columns.Row(column));
            unfinished += path.Bound > Bound ? 1 : 0;
        }

        return (columns, unfinished);
    }

    private static double Largest(Matrix columns, Matrix features, int samples)
    {
        var transformed = new double[columns.Rows];
        var squares = new double[columns.Rows];
        var residuals = new double[features.Columns - 1];
        for (var column = 0; column < columns.Rows; column++)
        {
            Vectors.AddScaled(columns.Row(column), features[column, 0], transformed);
            Array.Clear(residuals);
            for (var feature = 0; feature < columns.Rows; feature++)
            {
                if (columns[column, feature] != 0)
                {
                    Vectors.AddScaled(features.Row(feature)[1..], columns[column, feature], residuals);
                }
            }

            squares[column] = Vectors.Dot(residuals, residuals);
        }

        var ratios = transformed.Zip(squares).Where(one => one.Second > 0).Select(one => samples * one.First * one.First / one.Second).ToList();
        return ratios.Count > 0 ? ratios.Max() : throw new UntestableException("the estimate of the precision matrix is zero");
    }
}
