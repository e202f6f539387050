using System.Numerics;
using System.Runtime.CompilerServices;
using Widemean.Numerics.Kernels;
using Widemean.Numerics.Sampling;
using static Widemean.Numerics.Kernels.RandomFilter;

namespace Widemean.Numerics.Populations;

/// <summary>
/// Turns independent innovations into dependent features, without a p x p factor. Every covariance here is a Toeplitz matrix
/// plus a few outer products. An instance serves one thread.
/// </summary>
internal abstract class Dependence(int features)
{
    /// <summary>The loadings of each latent factor on all features.</summary>
    public virtual double[][] Loadings => [];

    /// <summary>How many rows <see cref="Sample"/> needs beyond the features.</summary>
    public virtual int SpareRows => 0;

    protected int Features => features;

    public static Dependence Of(CovarianceModel model, int features, RandomStream constants) => model.Model switch
    {
        CovarianceKind.Compound => new CompoundSymmetry(features, model.Rho!.Value),
        CovarianceKind.Ar1 => new Autoregression(features, model.Rho!.Value),
        CovarianceKind.MovingAverage => new MovingAverage(
            features,
            model.Coefficients.Count > 0 ? [.. model.Coefficients] : [.. Enumerable.Range(0, model.Terms ?? features).Select(_ => 2 + constants.NextDouble())]),
        CovarianceKind.LongRange => new LongRange(features, model.Hurst ?? 0.625),
        CovarianceKind.Factor => new LatentFactors(features, model.Factors!.Value, model.Rho ?? 0, model.Psi ?? 1, constants),
        _ => new MovingAverage(features, [1]),
    };

    /// <summary>The Toeplitz part: the covariance of features <paramref name="lag"/> apart, leaving out the factors.</summary>
    public abstract double Autocovariance(int lag);

    /// <summary>Draws <paramref name="width"/> observations, one feature after another.</summary>
    public abstract void Sample(Noise noise, RandomStream random, Span<double> rows, int width);

    private static Span<double> Row(Span<double> rows, int index, int width) => rows.Slice(index * width, width);

    private void SampleFiltered(RandomFilter filter, int innovations, double[] buffer, Noise noise, RandomStream random, Span<double> rows, int width)
    {
        for (var first = 0; first < width; first += Width)
        {
            noise.FillRows(random, buffer.AsSpan(0, innovations * Width), Width);
            buffer.AsSpan(innovations * Width).Clear();
            filter.Apply(buffer);
            for (var feature = 0; feature < features; feature++)
            {
                buffer.AsSpan(feature * Width, Math.Min(Width, width - first)).CopyTo(rows[((feature * width) + first)..]);
            }
        }
    }

    // The symmetric root of (1 - rho) I + rho J, as in the papers; another root would change non-normal data.
    private sealed class CompoundSymmetry(int features, double rho) : Dependence(features)
    {
        public override double[][] Loadings => rho > 0 ? [[.. Enumerable.Repeat(Math.Sqrt(rho), Features)]] : [];

        public override int SpareRows => 1;

        public override double Autocovariance(int lag) => lag == 0 ? 1 - rho : 0;

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public override void Sample(Noise noise, RandomStream random, Span<double> rows, int width)
        {
            noise.FillRows(random, rows[..(Features * width)], width);
            var sums = Row(rows, Features, width);
            sums.Clear();
            for (var feature = 0; feature < Features; feature++)
            {
                Blend(sums, 1, Row(rows, feature, width), 1);
            }

            var own = Math.Sqrt(1 - rho);
            var shared = (Math.Sqrt(1 - rho + (Features * rho)) - own) / Features;
            for (var feature = 0; feature < Features; feature++)
            {
                Blend(Row(rows, feature, width), own, sums, shared);
            }
        }
    }

    private sealed class Autoregression(int features, double rho) : Dependence(features)
    {
        public override double Autocovariance(int lag) => Math.Pow(rho, lag);

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public override void Sample(Noise noise, RandomStream random, Span<double> rows, int width)
        {
            noise.FillRows(random, rows[..(Features * width)], width);
            var fresh = Math.Sqrt(1 - (rho * rho));
            for (var feature = 1; feature < Features; feature++)
            {
                Blend(Row(rows, feature, width), fresh, Row(rows, feature - 1, width), rho);
            }
        }
    }

    private sealed class MovingAverage : Dependence
    {
        private const int MostDirectTerms = 24;

        private readonly double[] _weights;
        private readonly RandomFilter? _filter;
        private readonly double[] _buffer = [];

        public MovingAverage(int features, double[] weights)
            : base(features)
        {
            _weights = weights;
            if (weights.Length > MostDirectTerms)
            {
                var kernel = new double[BitOperations.RoundUpToPowerOf2((uint)Innovations)];
                for (var lag = 0; lag < weights.Length; lag++)
                {
                    kernel[(kernel.Length - lag) % kernel.Length] = weights[lag];
                }

                _filter = new(kernel, root: false);
                _buffer = new double[kernel.Length * Width];
            }
        }

        public override int SpareRows => _filter is null ? _weights.Length - 1 : 0;

        private int Innovations => Features + _weights.Length - 1;

        public override double Autocovariance(int lag) =>
            lag < _weights.Length ? Vectors.Dot(_weights.AsSpan(lag), _weights.AsSpan(..^lag)) : 0;

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public override void Sample(Noise noise, RandomStream random, Span<double> rows, int width)
        {
            if (_filter is not null)
            {
                SampleFiltered(_filter, Innovations, _buffer, noise, random, rows, width);
                return;
            }

            noise.FillRows(random, rows[..(Innovations * width)], width);
            for (var feature = 0; feature < Features && _weights is not [1]; feature++)
            {
                var row = Row(rows, feature, width);
                Blend(row, _weights[0], row, 0);
                for (var lag = 1; lag < _weights.Length; lag++)
                {
                    Blend(row, 1, Row(rows, feature + lag, width), _weights[lag]);
                }
            }
        }
    }

    // Circulant embedding (Davies and Harte 1987), which is exact for these correlations.
    private sealed class LongRange : Dependence
    {
        private readonly double _exponent;
        private readonly RandomFilter _filter;
        private readonly double[] _buffer;

        public LongRange(int features, double hurst)
            : base(features)
        {
            _exponent = 2 * hurst;
            var length = (int)BitOperations.RoundUpToPowerOf2((uint)(2 * features));
            _filter = new([.. Enumerable.Range(0, length).Select(lag => Autocovariance(Math.Min(lag, length - lag)))], root: true);
            _buffer = new double[length * Width];
        }

        public override double Autocovariance(int lag) =>
            (Math.Pow(lag + 1, _exponent) + Math.Pow(Math.Abs(lag - 1), _exponent) - (2 * Math.Pow(lag, _exponent))) / 2;

        public override void Sample(Noise noise, RandomStream random, Span<double> rows, int width) =>
            SampleFiltered(_filter, _filter.Length, _buffer, noise, random, rows, width);
    }

    private sealed class LatentFactors : Dependence
    {
        private readonly double _psi;

        public LatentFactors(int features, int factors, double rho, double psi, RandomStream constants)
            : base(features)
        {
            _psi = psi;
            Loadings = new double[factors][];
            for (var factor = 0; factor < factors; factor++)
            {
                constants.FillNormal(Loadings[factor] = new double[features]);
                if (factor > 0)
                {
                    Blend(Loadings[factor], Math.Sqrt(1 - (rho * rho)), Loadings[factor - 1], rho);
                }
            }
        }

        public override double[][] Loadings { get; }

        public override int SpareRows => Loadings.Length;

        public override double Autocovariance(int lag) => lag == 0 ? _psi : 0;

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public override void Sample(Noise noise, RandomStream random, Span<double> rows, int width)
        {
            noise.FillRows(random, rows[..(Features * width)], width);
            noise.Fill(random, rows.Slice(Features * width, SpareRows * width));
            var own = Math.Sqrt(_psi);
            for (var feature = 0; feature < Features; feature++)
            {
                for (var factor = 0; factor < Loadings.Length; factor++)
                {
                    Blend(Row(rows, feature, width), factor == 0 ? own : 1, Row(rows, Features + factor, width), Loadings[factor][feature]);
                }
            }
        }
    }
}
