using System.Runtime.CompilerServices;
using Widemean.Numerics.Designs;
using Widemean.Numerics.Kernels;
using Widemean.Numerics.Partials;
using Widemean.Numerics.Preparation;

namespace Widemean.Numerics.Methods.Rotation;

/// <summary>
/// The Gram matrix, at unit length, of z_i = x_i - sqrt(n_x / n_y)(y_i - w) - mean(y), where x is the smaller group and w the
/// mean of y's first n_x samples. The z_i are independent, with the mean of x less that of y, whatever the two covariances.
/// For a contrast, or beside covariates, the <see cref="ScheffeBasis"/> does the same.
/// </summary>
internal sealed record ScheffeBennettSummand() : GramSummand(Scaling.Length)
{
    public override Design Space(Design design) => Design.OfGroups(design.IsPlain ? design.Sizes.Min() : BasisOf(design).Tested);

    public override Gram Compute(PreparedBlock block, CancellationToken cancellation)
    {
        var rows = Rows(block);
        int[] varying = [.. Enumerable.Range(0, rows.Count).Where(row => rows.Scale(row) > 0)];
        return Gram.Of(rows with { Count = varying.Length, Picked = varying, Scales = Array.ConvertAll(varying, rows.Scale) });
    }

    public override RowSet Rows(PreparedBlock block) => block.Design.IsPlain ? OfTwoGroups(block) : OfModel(block);

    private static ScheffeBasis BasisOf(Design design) => ScheffeBasis.Of(design.Model ?? LinearModel.OfGroups(design));

    private static RowSet OfModel(PreparedBlock block)
    {
        var basis = BasisOf(block.Design);
        var rows = new Matrix(block.Count, basis.Tested);
        var scales = new double[block.Count];
        var values = new double[basis.Width];
        var coordinates = new double[basis.Width];
        var squares = new double[2];
        for (var feature = 0; feature < block.Count; feature++)
        {
            block.Basis.Restore(block.Rows[feature], values);
            basis.Rotate(values, coordinates, squares);
            coordinates.AsSpan(..basis.Tested).CopyTo(rows.Row(feature));
            scales[feature] = squares[0] + squares[1] is > 0 and var length ? 1 / Math.Sqrt(length) : 0;
        }

        return rows.AsRows() with { Scales = scales };
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static RowSet OfTwoGroups(PreparedBlock block)
    {
        var sizes = block.Design.Sizes;
        var basis = block.Basis;
        var source = block.Rows;
        var small = sizes[0] <= sizes[1] ? 0 : 1;
        var large = 1 - small;
        var count = sizes[small];
        var oneSample = GroupBasis.Of([count], contrast: null);
        var rows = new Matrix(block.Count, count);
        var scales = new double[block.Count];
        var deviations = new double[sizes[large]];
        var squares = new double[2];
        for (var feature = 0; feature < block.Count; feature++)
        {
            var row = rows.Row(feature);
            GroupBasis.RestoreResiduals(source[feature][basis.Groups[large]], deviations);
            oneSample.Rotate(deviations, row, squares);
            Vectors.Scale(row, -Math.Sqrt((double)count / sizes[large]), row);
            Vectors.AddScaled(source[feature][basis.Groups[small]], 1, row[1..]);
            row[0] = (small == 0 ? 1 : -1) * source[feature][0] * basis.EffectUnit * Math.Sqrt(count);
            var length = Vectors.Dot(row, row);
            scales[feature] = length > 1e-24 * block.ResidualSquares(feature) ? 1 / Math.Sqrt(length) : 0;
        }

        return rows.AsRows() with { Scales = scales };
    }
}
