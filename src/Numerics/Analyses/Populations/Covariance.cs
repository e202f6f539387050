using System.Numerics.Tensors;
using Widemean.Numerics.Kernels;
using Widemean.Numerics.Sampling;

namespace Widemean.Numerics.Populations;

/// <summary>The covariance D (T + BB') D of a simulated group, with D diagonal and T Toeplitz, and its exact moments in O(p) memory.</summary>
internal sealed class Covariance
{
    private readonly double[][] _loadings;
    private double[]? _autocovariances;

    /// <param name="model">The structure.</param>
    /// <param name="features">How many features there are.</param>
    /// <param name="noiseVariance">The variance of the innovations.</param>
    /// <param name="constants">The source of what the model draws once.</param>
    public Covariance(CovarianceModel model, int features, double noiseVariance, RandomStream constants)
    {
        // The variances draw from a stream of their own, so they are the same under every structure.
        var variances = new RandomStream((long)constants.NextUInt64(), 0, 0);
        Dependence = Dependence.Of(model, features, constants);
        Multipliers = [.. Enumerable.Range(0, features)
            .Select(feature => Math.Sqrt((model.Scale ?? 1) * Pattern(model.Variances, feature, features, variances)))];
        Spreads = Array.ConvertAll(Multipliers, multiplier => multiplier * Math.Sqrt(noiseVariance));
        _loadings = Dependence.Loadings;
        var own = Dependence.Autocovariance(0);
        Variances = [.. Spreads.Select((spread, feature) => spread * spread * (own + _loadings.Sum(factor => factor[feature] * factor[feature])))];
    }

    public Dependence Dependence { get; }

    /// <summary>What each feature that <see cref="Dependence"/> draws is to be multiplied by.</summary>
    public double[] Multipliers { get; }

    /// <summary>The diagonal.</summary>
    public double[] Variances { get; }

    /// <summary>The columns of DB.</summary>
    public double[][] Loadings => Array.ConvertAll(_loadings, factor => Product(factor, Spreads));

    private double[] Spreads { get; }

    private double[] Autocovariances => _autocovariances ??= [.. Enumerable.Range(0, Variances.Length).Select(Dependence.Autocovariance)];

    /// <summary>x' Sigma x.</summary>
    public double QuadraticForm(double[] vector)
    {
        var scaled = Product(vector, Spreads);
        return ToeplitzForm(Autocovariances, scaled) + _loadings.Sum(factor => Math.Pow(Vectors.Dot(factor, scaled), 2));
    }

    /// <summary>Sigma x.</summary>
    public double[] Multiply(double[] vector)
    {
        var scaled = Product(vector, Spreads);
        var product = new double[vector.Length];
        var byLag = Autocovariances;
        Vectors.Scale(scaled, byLag[0], product);
        for (var lag = 1; lag < byLag.Length; lag++)
        {
            if (Math.Abs(byLag[lag]) > 1e-18 * byLag[0])
            {
                Vectors.AddScaled(scaled.AsSpan(lag), byLag[lag], product);
                Vectors.AddScaled(scaled.AsSpan(..^lag), byLag[lag], product.AsSpan(lag));
            }
        }

        Array.ForEach(_loadings, factor => Vectors.AddScaled(factor, Vectors.Dot(factor, scaled), product));
        return Product(product, Spreads);
    }

    /// <summary>tr(W Sigma W Sigma') for the diagonal matrix W of <paramref name="weights"/>, by default the identity.</summary>
    public double TraceOfProduct(Covariance other, double[]? weights = null)
    {
        var scales = Product(Spreads, other.Spreads);
        scales = weights is null ? scales : Product(scales, weights);
        return ToeplitzForm(Product(Autocovariances, other.Autocovariances), scales)
            + other._loadings.Sum(factor => ToeplitzForm(Autocovariances, Product(factor, scales)))
            + _loadings.Select(factor => Product(factor, scales)).Sum(factor =>
                ToeplitzForm(other.Autocovariances, factor) + other._loadings.Sum(theirs => Math.Pow(Vectors.Dot(factor, theirs), 2)));
    }

    private static double Pattern(VariancePattern pattern, int feature, double features, RandomStream random) => pattern switch
    {
        VariancePattern.Rising => 6 * Math.Pow(feature + 1, 2) / (features * (features + 1) * ((2 * features) + 1)),
        VariancePattern.ChiSquare => Noise.NextGamma(random, 2.5) / 2.5,
        VariancePattern.Spaced => 0.01 + ((150 - 0.01) * feature / Math.Max(features - 1, 1)),
        VariancePattern.Halves => feature < (int)features / 2 ? 4 : 1,
        _ => 1,
    };

    private static double ToeplitzForm(double[] byLag, double[] vector)
    {
        var sum = 0.0;
        for (var lag = 0; lag < byLag.Length; lag++)
        {
            if (Math.Abs(byLag[lag]) > 1e-18 * byLag[0])
            {
                sum += (lag == 0 ? 1 : 2) * byLag[lag] * Vectors.Dot(vector.AsSpan(lag), vector.AsSpan(..^lag));
            }
        }

        return sum;
    }

    private static double[] Product(double[] left, double[] right)
    {
        var product = new double[left.Length];
        TensorPrimitives.Multiply(left, right, product);
        return product;
    }
}
