using Widemean.Numerics.Kernels;

namespace Widemean.Numerics.Methods.Adaptive;

/// <summary>
/// Multiplies features by a ridge estimate of their precision matrix, which takes out what they share and lets a single change stand
/// out (Cai, Liu and Xia 2014). The estimate ignores the labels, so the effect stays a uniformly random direction under the null hypothesis.
/// </summary>
internal static class Decorrelation
{
    // The ridge, in mean eigenvalues. Factors well above it are damped, and the chance spread of the other eigenvalues is nearly left alone.
    private const double Ridge = 3;

    /// <summary>(XX' + L I)^-1 X = X (X'X + L I)^-1, in the smaller dimension, with each feature at unit length before and after.</summary>
    public static Matrix Of(Matrix features)
    {
        var isFew = features.Rows < features.Columns;
        var gram = isFew ? Products.RowGram(features.AsRows()) : Products.Gram(features.AsRows());
        gram.AddToDiagonal(Ridge * features.Rows / gram.Rows);
        var inverse = new LuFactors(gram).Inverse().AsRows();
        var result = isFew ? Products.Cross(inverse, features.AsRows()) : Products.Cross(features.Transposed().AsRows(), inverse);
        for (var feature = 0; feature < result.Rows; feature++)
        {
            var row = result.Row(feature);
            Vectors.Scale(row, 1 / Math.Sqrt(Vectors.Dot(row, row)), row);
        }

        return result;
    }
}
