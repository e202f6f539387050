using System.Numerics;
using System.Runtime.CompilerServices;

namespace Widemean.Numerics.Kernels;

/// <summary>The sums of w, w d, w d^2 and w d^3 for weights w = exp(t d).</summary>
internal readonly record struct TiltedSums(double Zeroth, double First, double Second, double Third)
{
    /// <summary>The sums over d = value - origin. With the extreme value on the side of t as origin, no weight overflows.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static TiltedSums Of(ReadOnlySpan<double> values, double origin, double tilt)
    {
        Vector<double> zeroth = default, first = default, second = default, third = default;
        var index = 0;
        for (; index + Vector<double>.Count <= values.Length; index += Vector<double>.Count)
        {
            var distance = new Vector<double>(values[index..]) - new Vector<double>(origin);
            var weight = Vector.Exp(Vector.MaxNative(distance * tilt, new Vector<double>(-300)));
            zeroth += weight;
            first += weight * distance;
            second += weight * distance * distance;
            third += weight * distance * distance * distance;
        }

        var sums = new TiltedSums(Vector.Sum(zeroth), Vector.Sum(first), Vector.Sum(second), Vector.Sum(third));
        foreach (var value in values[index..])
        {
            var distance = value - origin;
            var term = Math.Exp(distance * tilt) * distance;
            sums = new(sums.Zeroth + Math.Exp(distance * tilt), sums.First + term, sums.Second + (term * distance), sums.Third + (term * distance * distance));
        }

        return sums;
    }
}
