using Widemean.Numerics.Distributions;
using Widemean.Numerics.Methods;

namespace Widemean.Numerics.Simulation;

/// <summary>The distribution of a method's z over some replicates, and the moments of the statistic before it was standardised.</summary>
internal sealed record StatisticTally(int[] Histogram)
{
    public int Count { get; set; }

    public double Sum { get; set; }

    public double Squares { get; set; }

    public double Estimates { get; set; }

    public static StatisticTally Empty() => new(new int[StatisticSummary.Bins]);

    public void Record(Outcome? outcome)
    {
        if (outcome is not { Law: NormalLaw, Statistic: var z, Variance: var variance })
        {
            return;
        }

        Count++;
        Sum += z * Math.Sqrt(variance);
        Squares += z * z * variance;
        Estimates += variance;
        var bin = Math.Floor(z / StatisticSummary.BinWidth) + (StatisticSummary.Bins / 2);
        if (bin is >= 0 and < StatisticSummary.Bins)
        {
            Histogram[(int)bin]++;
        }
    }

    public void Add(StatisticTally other)
    {
        Count += other.Count;
        Sum += other.Sum;
        Squares += other.Squares;
        Estimates += other.Estimates;
        for (var bin = 0; bin < Histogram.Length; bin++)
        {
            Histogram[bin] += other.Histogram[bin];
        }
    }

    public StatisticSummary? Summary() => Count > 1 && (Squares - (Sum * Sum / Count)) / (Count - 1) is > 0 and < double.PositiveInfinity and var variance
        ? new()
        {
            Bias = Sum / Count / Math.Sqrt(variance),
            VarianceRatio = Estimates / Count / variance,
            Density = Array.ConvertAll(Histogram, count => count / StatisticSummary.BinWidth / Count),
        }
        : null;
}
