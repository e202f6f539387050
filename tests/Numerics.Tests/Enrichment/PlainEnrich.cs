using MathNet.Numerics;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.RootFinding;

namespace Widemean.Numerics.Tests.Enrichment;

/// <summary>The enrichment test as its formulas read, in the space of the samples.</summary>
internal sealed class PlainEnrich
{
    private readonly Matrix<double> _moderated;
    private readonly Vector<double> _effect;
    private readonly Matrix<double> _background;

    public PlainEnrich(Matrix<double> values, Matrix<double> nuisance, Vector<double> effect)
    {
        var complement = nuisance.QR(MathNet.Numerics.LinearAlgebra.Factorization.QRMethod.Full).Q;
        complement = complement.SubMatrix(0, complement.RowCount, nuisance.ColumnCount, complement.RowCount - nuisance.ColumnCount);
        var projected = values * complement;
        var dimensions = (double)projected.ColumnCount;
        var logs = projected.EnumerateRows().Select(row => Math.Log(row * row / dimensions) - SpecialFunctions.DiGamma(dimensions / 2) + Math.Log(dimensions / 2));
        var (mean, variance) = MathNet.Numerics.Statistics.Statistics.MeanVariance(logs);
        var half = Brent.FindRoot(x => Trigamma(x) - variance + Trigamma(dimensions / 2), 0.01, 500, 1e-12);
        var prior = 2 * half * Math.Exp(mean + SpecialFunctions.DiGamma(half) - Math.Log(half));
        _moderated = Matrix<double>.Build.DenseOfRowVectors(projected.EnumerateRows().Select(row => row / Math.Sqrt((row * row) + prior)));
        _effect = (effect * complement).Normalize(2);
        _background = _moderated.TransposeThisAndMultiply(_moderated) / values.RowCount;
        Correlations = [.. _moderated * _effect];
    }

    public double[] Correlations { get; }

    /// <summary>Barndorff-Nielsen's r*, with the saddlepoint solved for anew.</summary>
    public static double TailOfMean(double[] values, double mean, double draws)
    {
        (double Cumulant, double Mean, double Variance) Tilted(double tilt)
        {
            var origin = tilt > 0 ? values.Max() : values.Min();
            var weights = Array.ConvertAll(values, value => Math.Exp(tilt * (value - origin)));
            var centre = values.Zip(weights).Sum(pair => pair.First * pair.Second) / weights.Sum();
            var variance = values.Zip(weights).Sum(pair => Math.Pow(pair.First - centre, 2) * pair.Second) / weights.Sum();
            return ((tilt * origin) + Math.Log(weights.Average()), centre, variance);
        }

        var saddle = Brent.FindRoot(tilt => Tilted(tilt).Mean - mean, -1e6, 1e6, 1e-11, 1000);
        var w = Math.Sign(saddle) * Math.Sqrt(2 * draws * ((saddle * mean) - Tilted(saddle).Cumulant));
        var u = saddle * Math.Sqrt(draws * Tilted(saddle).Variance);
        return SpecialFunctions.Erfc((w + (Math.Log(u / w) / w)) / Math.Sqrt(2)) / 2;
    }

    /// <summary>By Imhof's (1961) integral.</summary>
    public double POverSamples(int[] set, double[] weights)
    {
        var excess = set.Zip(weights).Aggregate(-_background, (sum, gene) => sum + (gene.Second * _moderated.Row(gene.First).OuterProduct(_moderated.Row(gene.First))));
        var shifted = excess.Evd(Symmetricity.Symmetric).EigenValues.Select(value => value.Real - (_effect * excess * _effect)).ToArray();
        var scale = 1 / Math.Sqrt(shifted.Sum(value => value * value));
        double Integrand(double u) =>
            Math.Sin(shifted.Sum(value => Math.Atan(value * u)) / 2) * Math.Exp(-shifted.Sum(value => Math.Log(1 + (value * value * u * u))) / 4);
        return 0.5 + (Enumerable.Range(-15_000, 25_000).Sum(step => Integrand(scale * Math.Exp(step * 0.002))) * 0.002 / Math.PI);
    }

    public double PDirectionOverSamples(int[] set, double[] weights)
    {
        var difference = set.Zip(weights).Aggregate(-_moderated.ColumnSums() / _moderated.RowCount, (sum, gene) => sum + (gene.Second * _moderated.Row(gene.First)));
        var cosine = difference.Normalize(2) * _effect;
        return 2 * StudentT.CDF(0, 1, _effect.Count - 1, -Math.Abs(cosine) * Math.Sqrt((_effect.Count - 1) / (1 - (cosine * cosine))));
    }

    private static double Trigamma(double x) => Enumerable.Range(0, 2000).Sum(k => 1 / ((x + k) * (x + k))) + (1 / (x + 1999.5));
}
