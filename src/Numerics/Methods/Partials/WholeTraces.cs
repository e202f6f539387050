using System.Numerics.Tensors;
using Widemean.Numerics.Designs;
using Widemean.Numerics.Kernels;

namespace Widemean.Numerics.Partials;

/// <summary>The traces of a Gram matrix that is at hand.</summary>
internal sealed class WholeTraces(Gram gram, Basis basis) : Traces(basis, gram.Features, gram.Trace(..basis.Effects))
{
    private readonly Matrix?[] _featureSides = new Matrix?[basis.Groups.Length];

    public override Gram Gram => gram;

    public override double OfProduct(int i, int j) =>
        (gram.HoldsRows ? Link(i, j).Inner(Link(j, i)) : gram.Stored().SquaredNorm(Basis.Groups[i], Basis.Groups[j])) / (Df(i) * Df(j));

    public override double OfProduct(int i, int j, int l)
    {
        var product = Products.Cross(Link(gram.HoldsRows ? i : j, i).AsRows(), Link(j, l).AsRows());
        return product.Inner(Link(gram.HoldsRows ? l : i, l)) / (Df(i) * Df(j) * Df(l));
    }

    protected override CovarianceTraces ComputePooled() => CovarianceTraces.Of(gram, Basis.Residuals);

    protected override CovarianceTraces ComputeGroup(int group) =>
        gram.HoldsRows && gram.Features < Df(group) ? CovarianceTraces.Of(Link(group, group), Df(group)) : CovarianceTraces.Of(gram, Basis.Groups[group]);

    protected override double[] ComputeSquaredDistances(int group)
    {
        var stored = gram.Stored();
        var range = Basis.Groups[group];
        var n = (int)Df(group) + 1;
        if (!gram.HoldsRows)
        {
            var diagonal = new double[n - 1];
            var rowSums = new double[n - 1];
            for (var sample = 0; sample < n - 1; sample++)
            {
                var row = stored.Row(range.Start.Value + sample)[range];
                diagonal[sample] = row[sample];
                rowSums[sample] = Vectors.Sum(row);
            }

            return SquaredDistances(diagonal, rowSums);
        }

        var squares = new double[n];
        var deviations = new double[n];
        for (var feature = 0; feature < stored.Rows; feature++)
        {
            GroupBasis.RestoreResiduals(stored.Row(feature)[range], deviations);
            TensorPrimitives.MultiplyAdd(deviations, deviations, squares, squares);
        }

        return squares;
    }

    // Block (i, j) of G; or, in the smaller dimension of the features, group i's scatter matrix.
    private Matrix Link(int i, int j) =>
        gram.HoldsRows ? _featureSides[i] ??= gram.FeatureSide(Basis.Groups[i]) : gram.Stored().Block(Basis.Groups[i], Basis.Groups[j]);
}
