using System.Numerics;
using System.Runtime.CompilerServices;
using Widemean.Numerics.Kernels;
using Widemean.Numerics.Permutation;

namespace Widemean.Numerics.Screening;

/// <summary>Takes sets weakest first, and counts for each the arrangements that reach its observed score: its own, and in the family.</summary>
internal sealed class StepDownTally(SetStandard[] standards, int arrangements)
{
    private const int SetsOfRun = 64;

    // For each arrangement, bounds on the largest standardised score so far; and the upper one within each run of sets.
    private readonly double[] _least = Unreached(arrangements);
    private readonly double[] _most = Unreached(arrangements);
    private readonly double[]?[] _mostOfRuns = new double[(standards.Length / SetsOfRun) + 1][];

    // For each arrangement, the first set that could still lift the largest over a bar unnoticed.
    private readonly int[] _unsettled = new int[arrangements];

    /// <summary>The two counts of each set.</summary>
    public int[] Counts { get; } = new int[2 * standards.Length];

    public void Add(int set, ReadOnlySpan<double> scores)
    {
        var standard = standards[set];
        Raise(_least, scores, standard);
        Counts[2 * set] = Vectors.CountAtLeast(scores, standard.Threshold);
        Counts[(2 * set) + 1] = Vectors.CountAtLeast(_least, standard.Bar);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(int set, ArrangedScores scores)
    {
        var standard = standards[set];
        scores.Bound(set, out var low, out var high);
        for (var index = 0; (index = NextInDoubt(low, high, standard.Threshold, index)) >= 0; index++)
        {
            low[index] = high[index] = scores.Exact(set, index);
        }

        Raise(_most, high, standard);
        Raise(_mostOfRuns[set / SetsOfRun] ??= Unreached(arrangements), high, standard);
        Add(set, low);
        for (var index = 0; (index = NextInDoubt(_least, _most, standard.Bar, index)) >= 0; index++)
        {
            Settle(index, set, scores);
            Counts[(2 * set) + 1] += _least[index] >= standard.Bar ? 1 : 0;
        }
    }

    private static double[] Unreached(int count) => [.. Enumerable.Repeat(double.NegativeInfinity, count)];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int NextInDoubt(ReadOnlySpan<double> low, ReadOnlySpan<double> high, double threshold, int index)
    {
        var thresholds = new Vector<double>(threshold);
        while (index + Vector<double>.Count <= low.Length
            && (Vector.LessThan(new(low[index..]), thresholds) & Vector.GreaterThanOrEqual(new(high[index..]), thresholds)) == Vector<long>.Zero)
        {
            index += Vector<double>.Count;
        }

        while (index < low.Length && !(low[index] < threshold && high[index] >= threshold))
        {
            index++;
        }

        return index < low.Length ? index : -1;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Raise(Span<double> largest, ReadOnlySpan<double> scores, SetStandard standard)
    {
        var (centre, factor, index) = (new Vector<double>(standard.Centre), new Vector<double>(1 / standard.Scale), 0);
        for (; index + Vector<double>.Count <= scores.Length; index += Vector<double>.Count)
        {
            Vector.MaxNative(new(largest[index..]), (new Vector<double>(scores[index..]) - centre) * factor).CopyTo(largest[index..]);
        }

        for (; index < scores.Length; index++)
        {
            largest[index] = double.MaxNative(largest[index], standard.Standardise(scores[index]));
        }
    }

    // The bars ascend, so a set that stays below this one never matters again.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Settle(int index, int last, ArrangedScores scores)
    {
        var bar = standards[last].Bar;
        for (var set = _unsettled[index]; set <= last; set++)
        {
            if (_mostOfRuns[set / SetsOfRun]![index] < bar)
            {
                set |= SetsOfRun - 1;
            }
            else if (standards[set].Standardise(scores.AtMost(set, index)) >= bar)
            {
                _least[index] = Math.Max(_least[index], standards[set].Standardise(scores.Exact(set, index)));
            }
        }

        (_most[index], _unsettled[index]) = (_least[index], last + 1);
    }
}
