using MathNet.Numerics.LinearAlgebra;
using Widemean.Numerics.Kernels;
using Widemean.Numerics.Populations;

namespace Widemean.Numerics.Power;

/// <summary>What the eigenvalues of a population's covariance give, from its products with vectors and so without a p x p matrix.</summary>
/// <param name="population">The population.</param>
/// <param name="shares">The weight of each group's covariance.</param>
/// <param name="scales">What each feature is multiplied by.</param>
internal sealed class Spectrum(Population population, double[] shares, double[] scales)
{
    private const int LanczosSteps = 40;

    public int Features => scales.Length;

    public double[] Multiply(double[] vector)
    {
        double[] scaled = [.. vector.Zip(scales, (value, scale) => value * scale)];
        var product = new double[Features];
        foreach (var same in shares.Index().GroupBy(group => population.CovarianceOf(group.Index), group => group.Item))
        {
            Vectors.AddScaled(same.Key.Multiply(scaled), same.Sum(), product);
        }

        return [.. product.Zip(scales, (value, scale) => value * scale)];
    }

    /// <summary>The traces of the powers 1 to 4, exactly: two products for each feature.</summary>
    public double[] Traces(CancellationToken cancellation)
    {
        var traces = new double[4];
        for (var feature = 0; feature < Features; feature++)
        {
            cancellation.ThrowIfCancellationRequested();
            var unit = new double[Features];
            unit[feature] = 1;
            var column = Multiply(unit);
            var ofSquare = Multiply(column);
            Vectors.AddScaled([column[feature], ofSquare[feature], Vectors.Dot(column, ofSquare), Vectors.Dot(ofSquare, ofSquare)], 1, traces);
        }

        return traces;
    }

    /// <summary>Nodes and weights such that v' f(Sigma) v is the weighted sum of f at the nodes: Gauss quadrature by Lanczos's recurrence.</summary>
    public List<(double Value, double Weight)> Along(double[] vector)
    {
        var squaredLength = Vectors.Dot(vector, vector);
        var basis = new List<double[]>();
        var jacobi = Matrix<double>.Build.Dense(LanczosSteps + 1, LanczosSteps + 1);
        var next = (double[])vector.Clone();
        for (var length = Math.Sqrt(squaredLength); basis.Count < LanczosSteps && length > 1e-10 * jacobi[0, 0];)
        {
            var step = basis.Count;
            Vectors.Scale(next, 1 / length, next);
            basis.Add(next);
            next = Multiply(next);
            jacobi[step, step] = Vectors.Dot(next, basis[step]);
            foreach (var earlier in basis.Concat(basis))
            {
                Vectors.AddScaled(earlier, -Vectors.Dot(next, earlier), next);
            }

            length = jacobi[step, step + 1] = jacobi[step + 1, step] = Math.Sqrt(Vectors.Dot(next, next));
        }

        if (basis.Count == 0)
        {
            return [];
        }

        var eigen = jacobi.SubMatrix(0, basis.Count, 0, basis.Count).Evd(Symmetricity.Symmetric);
        return [.. eigen.EigenValues.Select((value, node) => (value.Real, squaredLength * Math.Pow(eigen.EigenVectors[0, node], 2)))];
    }
}
