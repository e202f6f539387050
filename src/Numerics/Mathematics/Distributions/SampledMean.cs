using System.Runtime.CompilerServices;
using Widemean.Numerics.Kernels;

namespace Widemean.Numerics.Distributions;

/// <summary>
/// The law of the mean of k values drawn with replacement, by Barndorff-Nielsen's (1986) r* = w + ln(u / w) / w on their empirical
/// cumulant function. Since w and u both grow as sqrt(k), r* = sqrt(k) a + b / sqrt(k) for two smooth functions a and b of the mean.
/// They are tabulated where they are asked for, on a grid that does not depend on the questions. One thread may use an instance.
/// </summary>
internal sealed class SampledMean
{
    private const double ToleranceOfRoot = 2e-5;
    private const double ToleranceOfCorrection = 5e-4;
    private const int MostHalvings = 14;
    private const int MostDoublings = 50;

    private readonly double[] _standardised;
    private readonly double _least;
    private readonly double _most;
    private readonly List<Stretch> _upward = [];
    private readonly List<Stretch> _downward = [];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public SampledMean(ReadOnlySpan<double> values)
    {
        _standardised = new double[values.Length];
        Mean = Vectors.Sum(values) / values.Length;
        var deviation = Math.Sqrt(Vectors.Centre(values, Mean, 0, _standardised) / values.Length);
        Deviation = deviation > 1e-12 * Math.Abs(Mean) ? deviation : 0;
        if (Deviation == 0)
        {
            return;
        }

        Vectors.Scale(_standardised, 1 / Deviation, _standardised);
        foreach (var value in _standardised)
        {
            _least = double.MinNative(_least, value);
            _most = double.MaxNative(_most, value);
        }

        // No halving of this stretch lands on a tilt of zero, where a and b are 0 / 0.
        _upward.Add(new(At(-0.2), At(0.4), 0));
        _downward.Add(_upward[0]);
    }

    public double Mean { get; }

    /// <summary>The standard deviation of the values, with their number as divisor.</summary>
    public double Deviation { get; }

    /// <summary>The natural logarithm of the chance that the mean of so many draws is at least, or at most, <paramref name="mean"/>.</summary>
    public double LogTail(double mean, double draws, bool upper = true)
    {
        if (Deviation == 0)
        {
            return 0;
        }

        var level = (mean - Mean) / Deviation;
        var isFarSide = level > 0 == upper;
        if (Find(level, out var edge) is not { } stretch)
        {
            return isFarSide ? -draws * ((edge.Root * edge.Root / 2) + (edge.Tilt * (level - edge.Level))) : 0;
        }

        var (root, correction) = stretch.Interpolate(level);
        var logTail = LogTails.Normal((upper ? 1 : -1) * ((Math.Sqrt(draws) * root) + (correction / Math.Sqrt(draws))));

        // Near the extreme value r* breaks down, and Chernoff's bound, which is exact there, takes over.
        var bound = -draws * root * root / 2;
        return isFarSide ? Math.Min(logTail, bound) : Math.Max(logTail, Special.LogOneMinusExp(bound));
    }

    // The finest stretch that holds a level; or none, and the last node, where the level is as good as the extreme value.
    private Stretch? Find(double level, out Node edge)
    {
        var side = level > 0 ? _upward : _downward;
        for (var index = 0; ; index++)
        {
            edge = level > 0 ? side[index].High : side[index].Low;
            if (Math.Abs(level) <= Math.Abs(edge.Level))
            {
                return Refine(side[index], level);
            }

            if (index + 1 == side.Count)
            {
                if (index == MostDoublings || At(2 * edge.Tilt) is not { HasSpread: true } next)
                {
                    return null;
                }

                side.Add(level > 0 ? new(edge, next, 0) : new(next, edge, 0));
            }
        }
    }

    private Stretch Refine(Stretch stretch, double level)
    {
        while (!stretch.IsFine)
        {
            if (stretch.Halves is null)
            {
                var middle = At((stretch.Low.Tilt + stretch.High.Tilt) / 2);
                var (root, correction) = stretch.Interpolate(middle.Level);
                var share = (middle.Level - stretch.Low.Level) / (stretch.High.Level - stretch.Low.Level);
                var agrees = Math.Abs(root - middle.Root) < ToleranceOfRoot && Math.Abs(correction - middle.Correction) < ToleranceOfCorrection;
                var isFine = (agrees && share is > 0.25 and < 0.75) || stretch.Halvings == MostHalvings;
                stretch.Halves = [new(stretch.Low, middle, stretch.Halvings + 1, isFine), new(middle, stretch.High, stretch.Halvings + 1, isFine)];
            }

            stretch = stretch.Halves[level <= stretch.Halves[0].High.Level ? 0 : 1];
        }

        return stretch;
    }

    private Node At(double tilt)
    {
        var origin = tilt > 0 ? _most : _least;
        var sums = TiltedSums.Of(_standardised, origin, tilt);
        var offset = sums.First / sums.Zeroth;
        var variance = (sums.Second / sums.Zeroth) - (offset * offset);
        var third = (sums.Third / sums.Zeroth) - (3 * offset * variance) - (offset * offset * offset);
        var root = Math.CopySign(Math.Sqrt(2 * ((tilt * offset) - Math.Log(sums.Zeroth / _standardised.Length))), tilt);
        var correction = Math.Log(tilt * Math.Sqrt(variance) / root) / root;
        var rootSlope = tilt / root;
        var logRatioSlope = (1 / (tilt * variance)) + (third / (2 * variance * variance)) - (rootSlope / root);
        var correctionSlope = (logRatioSlope - (correction * rootSlope)) / root;
        return new(tilt, origin + offset, root, rootSlope, correction, correctionSlope, HasSpread: variance * tilt * tilt > 1e-8);
    }

    /// <summary>At one tilt: the tilted mean, and a and b with their derivatives by that mean.</summary>
    private sealed record Node(double Tilt, double Level, double Root, double RootSlope, double Correction, double CorrectionSlope, bool HasSpread);

    private sealed record Stretch(Node Low, Node High, int Halvings, bool IsFine = false)
    {
        public Stretch[]? Halves { get; set; }

        /// <summary>Hermite's cubics through both ends.</summary>
        public (double Root, double Correction) Interpolate(double level)
        {
            var width = High.Level - Low.Level;
            var share = width > 0 ? (level - Low.Level) / width : 0;
            return (Cubic(Low.Root, Low.RootSlope, High.Root, High.RootSlope), Cubic(
                Low.Correction, Low.CorrectionSlope, High.Correction, High.CorrectionSlope));

            double Cubic(double low, double lowSlope, double high, double highSlope) =>
                low + (share * (high - low))
                + (share * (1 - share) * (((1 - share) * ((width * lowSlope) - high + low)) - (share * ((width * highSlope) - high + low))));
        }
    }
}
