using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.LinearAlgebra.Double;

namespace Widemean.Numerics.Figures;

/// <summary>A principal component of the samples.</summary>
/// <param name="Share">Its share of the variance.</param>
/// <param name="Scores">The place of each shown sample along it.</param>
internal sealed record Component(double Share, double[] Scores)
{
    /// <summary>The first two components, from the samples' Gram matrix of centred features; none where the samples do not differ.</summary>
    public static Component[] FirstTwo(double[] gram, int samples)
    {
        var trace = Enumerable.Range(0, samples).Sum(sample => gram[sample * (samples + 1)]);
        if (!double.IsNormal(trace))
        {
            return [];
        }

        var eigen = new DenseMatrix(samples, samples, Array.ConvertAll(gram, entry => entry / trace)).Evd(Symmetricity.Symmetric);
        return [Of(samples - 1), Of(samples - 2)];

        // An eigenvector's sign is arbitrary; the first sample goes to the negative side.
        Component Of(int index)
        {
            var share = eigen.EigenValues[index].Real is > 1e-14 and var value ? value : 0;
            var direction = eigen.EigenVectors.Column(index);
            return new(share, [.. direction * (Math.Sqrt(share * trace) * (direction[0] > 0 ? -1 : 1))]);
        }
    }
}
