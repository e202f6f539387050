using System.Runtime.CompilerServices;
using Widemean.Numerics.Designs;
using Widemean.Numerics.Kernels;
using Widemean.Numerics.Partials;
using Widemean.Numerics.Preparation;

namespace Widemean.Numerics.Methods.Rotation;

/// <summary>
/// The Gram matrix, at unit length, of z_i = x_i - sqrt(n_x / n_y)(y_i - w) - mean(y), where x is the smaller group and w the
/// mean of y's first n_x samples. The z_i are independent, with the mean of x less that of y, whatever the two covariances.
/// </summary>
internal sealed record ScheffeBennettSummand() : GramSummand(Scaling.Length)
{
    public override Design Space(Design design) => Design.OfGroups(design.Sizes.Min());

    public override Gram Compute(PreparedBlock block, CancellationToken cancellation)
    {
        var rows = Rows(block);
        int[] varying = [.. Enumerable.Range(0, rows.Count).Where(row => rows.Scale(row) > 0)];
        return Gram.Of(rows with { Count = varying.Length, Picked = varying, Scales = Array.ConvertAll(varying, rows.Scale) });
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override RowSet Rows(PreparedBlock block)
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
