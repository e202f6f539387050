using System.Numerics.Tensors;
using Widemean.Numerics.Kernels;
using Widemean.Numerics.Sampling;

namespace Widemean.Numerics.Populations;

/// <summary>Draws the innovations of a <see cref="NoiseModel"/>. An instance serves one thread.</summary>
internal sealed class Noise(NoiseModel model, int features)
{
    private const int Chunk = 2048;

    private readonly double[] _first = new double[Chunk];
    private readonly double[] _second = new double[Chunk];

    /// <summary>Whether whole observations get a random scale, from <see cref="FillScales"/>.</summary>
    public bool HasScales => model.Model is NoiseKind.Mixture or NoiseKind.MultivariateT;

    /// <summary>The variance of an innovation, its observation's scale included.</summary>
    public double Variance => model.Model == NoiseKind.Mixture ? 1 + (WideChance * (WideVariance - 1)) : 1;

    private double WideChance => model.Weight ?? 0.1;

    private double WideVariance => model.Variance ?? 9;

    /// <summary>Fills rows of <paramref name="width"/> innovations, a row for each feature and perhaps some more.</summary>
    public void FillRows(RandomStream random, Span<double> rows, int width)
    {
        var leading = model.Share is { } share and < 1 ? Math.Min(rows.Length, (int)(share * features) * width) : rows.Length;
        Fill(random, rows[..leading]);
        random.FillNormal(rows[leading..]);
    }

    /// <summary>Fills in independent draws of mean zero and variance one.</summary>
    public void Fill(RandomStream random, Span<double> values)
    {
        if (model.Model == NoiseKind.Normal || HasScales)
        {
            random.FillNormal(values);
            return;
        }

        for (var start = 0; start < values.Length; start += Chunk)
        {
            var chunk = values.Slice(start, Math.Min(Chunk, values.Length - start));
            switch (model.Model)
            {
                case NoiseKind.T:
                    FillTScales(random, model.Df ?? 4, chunk);
                    random.FillNormal(_first.AsSpan(0, chunk.Length));
                    TensorPrimitives.Multiply(chunk, _first.AsSpan(0, chunk.Length), chunk);
                    break;
                case NoiseKind.DoublePareto:
                    FillDoublePareto(random, model.Shape ?? 16.5, chunk);
                    break;
                default:
                    var shape = model.Model == NoiseKind.Gamma ? model.Shape ?? 4 : (model.Df ?? 1) / 2;
                    FillGamma(random, shape, chunk);
                    TensorPrimitives.Subtract(chunk, shape, chunk);
                    TensorPrimitives.Multiply(chunk, 1 / Math.Sqrt(shape), chunk);
                    break;
            }
        }
    }

    /// <summary>Draws one scale for each observation.</summary>
    public void FillScales(RandomStream random, Span<double> scales)
    {
        var df = model.Df ?? 3;
        foreach (ref var scale in scales)
        {
            scale = model.Model == NoiseKind.Mixture
                ? Math.Sqrt(random.NextDouble() < WideChance ? WideVariance : 1)
                : Math.Sqrt((df - 2) / (2 * NextGamma(random, df / 2)));
        }
    }

    /// <summary>A gamma draw of scale one (Marsaglia and Tsang 2000).</summary>
    public static double NextGamma(RandomStream random, double shape)
    {
        if (shape < 1)
        {
            return NextGamma(random, shape + 1) * Math.Pow(1 - random.NextDouble(), 1 / shape);
        }

        var centre = shape - (1.0 / 3);
        while (true)
        {
            var normal = random.NextNormal();
            var root = 1 + (normal / Math.Sqrt(9 * centre));
            var cube = root * root * root;
            if (root > 0 && Math.Log(1 - random.NextDouble()) < (normal * normal / 2) + (centre * (1 - cube + Math.Log(cube))))
            {
                return centre * cube;
            }
        }
    }

    // A normal draw times this has Student's distribution, scaled to variance one.
    private void FillTScales(RandomStream random, double df, Span<double> scales)
    {
        FillGamma(random, df / 2, scales);
        TensorPrimitives.Divide((df - 2) / 2, scales, scales);
        TensorPrimitives.Sqrt(scales, scales);
    }

    // The papers' shapes are small multiples of a half: sums of exponentials and half a squared normal, which come in bulk.
    private void FillGamma(RandomStream random, double shape, Span<double> values)
    {
        if (shape > 16 || !double.IsInteger(2 * shape))
        {
            foreach (ref var value in values)
            {
                value = NextGamma(random, shape);
            }

            return;
        }

        var term = _first.AsSpan(0, values.Length);
        values.Clear();
        for (var count = 1; count <= shape; count++)
        {
            random.FillExponential(term);
            TensorPrimitives.Add(values, term, values);
        }

        if (!double.IsInteger(shape))
        {
            random.FillNormal(term);
            TensorPrimitives.Multiply(term, term, term);
            RandomFilter.Blend(values, 1, term, 0.5);
        }
    }

    // exp(E / a) - 1 is Pareto with shape a and scale 1; its mean square is 2 / ((a - 1)(a - 2)).
    private void FillDoublePareto(RandomStream random, double shape, Span<double> values)
    {
        var signs = _second.AsSpan(0, values.Length);
        random.FillExponential(values);
        random.FillNormal(signs);
        TensorPrimitives.Divide(values, shape, values);
        TensorPrimitives.ExpM1(values, values);
        TensorPrimitives.Multiply(values, Math.Sqrt((shape - 1) * (shape - 2) / 2), values);
        TensorPrimitives.CopySign(values, signs, values);
    }
}
