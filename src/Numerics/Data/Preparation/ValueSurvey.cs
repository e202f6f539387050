using System.Runtime.CompilerServices;

namespace Widemean.Numerics.Preparation;

/// <summary>Enough about values to tell counts and unlogged intensities from logarithms.</summary>
internal readonly record struct ValueSurvey
{
    /// <summary>No logarithm of a measurement comes near this.</summary>
    public const double LargestLogarithm = 100;

    public long Count { get; init; }

    public long Negative { get; init; }

    public long Zeros { get; init; }

    /// <summary>Positive whole numbers.</summary>
    public long Whole { get; init; }

    public long BelowOne { get; init; }

    public long BelowTwenty { get; init; }

    public double SumOfSizes { get; init; }

    public double Largest { get; init; }

    public bool AreWholeCounts => Whole + Zeros == Count;

    public bool LookUnlogged => Largest > 200 && Largest > 5 * SumOfSizes / Count && Negative < 0.4 * Count;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static ValueSurvey Of(ReadOnlySpan<double> values)
    {
        int count = 0, negative = 0, zeros = 0, whole = 0, belowOne = 0, belowTwenty = 0;
        double sum = 0, largest = 0;
        foreach (var value in values)
        {
            if (!double.IsNaN(value))
            {
                count++;
                negative += value < 0 ? 1 : 0;
                zeros += value == 0 ? 1 : 0;
                whole += value == Math.Floor(value) & value > 0 ? 1 : 0;
                belowOne += value > 0 & value < 1 ? 1 : 0;
                belowTwenty += value > 0 & value < 20 ? 1 : 0;
                sum += Math.Abs(value);
                largest = double.MaxNative(largest, value);
            }
        }

        return new()
        {
            Count = count,
            Negative = negative,
            Zeros = zeros,
            Whole = whole,
            BelowOne = belowOne,
            BelowTwenty = belowTwenty,
            SumOfSizes = sum,
            Largest = largest,
        };
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ValueSurvey Merge(ValueSurvey next) => new()
    {
        Count = Count + next.Count,
        Negative = Negative + next.Negative,
        Zeros = Zeros + next.Zeros,
        Whole = Whole + next.Whole,
        BelowOne = BelowOne + next.BelowOne,
        BelowTwenty = BelowTwenty + next.BelowTwenty,
        SumOfSizes = SumOfSizes + next.SumOfSizes,
        Largest = Math.Max(Largest, next.Largest),
    };

    /// <summary>Whether these are read counts, whole or estimated, of a matrix with so many rows.</summary>
    public bool LookLikeCounts(int features)
    {
        if (Negative > 0 || Largest <= LargestLogarithm)
        {
            return false;
        }

        // Salmon and RSEM leave a count whole where no read is ambiguous; rounding to one decimal makes only a tenth whole.
        var positive = Count - Zeros;
        if (Whole >= 0.2 * positive)
        {
            return true;
        }

        // Scaled counts keep their zeros and small values, which intensities lack. TPM add up to a million; FPKM are often below one.
        var library = SumOfSizes / Count * features;
        var hasLowEnd = Zeros >= 0.002 * Count && BelowTwenty >= 0.005 * positive;
        var isPerMillion = Math.Abs(library - 1e6) < 0.15e6;
        return hasLowEnd && (library > 2e6 || (BelowOne < 0.1 * positive && !isPerMillion));
    }
}
