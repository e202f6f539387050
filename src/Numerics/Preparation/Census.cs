using Widemean.Numerics.Data;
using Widemean.Numerics.Kernels;

namespace Widemean.Numerics.Preparation;

/// <summary>What preparing some rows showed about them.</summary>
/// <param name="Counts">The rows of each <see cref="RowStatus"/>.</param>
/// <param name="FirstRows">The first row of each status, or <see cref="int.MaxValue"/>.</param>
/// <param name="Filled">The rows whose gaps were filled.</param>
/// <param name="Spreads">For each group, the sum over features of its share in their residual squares.</param>
/// <param name="Values">The look of the values, from a sample of rows.</param>
internal sealed record Census(int[] Counts, int[] FirstRows, int Filled, double[] Spreads, ValueSurvey Values)
{
    public int Count(RowStatus status) => Counts[(int)status];

    public string First(RowStatus status, MatrixInfo matrix) => matrix.FeatureIds[FirstRows[(int)status]];

    public DroppedFeatures Dropped() => new() { Missing = Count(RowStatus.Missing), Constant = Count(RowStatus.Constant) };

    public Census Merge(Census next)
    {
        for (var status = 0; status < Counts.Length; status++)
        {
            Counts[status] += next.Counts[status];
            FirstRows[status] = Math.Min(FirstRows[status], next.FirstRows[status]);
        }

        Vectors.AddScaled(next.Spreads, 1, Spreads);
        return this with { Filled = Filled + next.Filled, Values = Values.Merge(next.Values) };
    }
}

/// <summary>Enough about values to tell counts and unlogged intensities from logarithms.</summary>
internal readonly record struct ValueSurvey(long Count, long NotCounts, long Negative, double SumOfSizes, double Largest)
{
    public ValueSurvey Merge(ValueSurvey next) =>
        new(Count + next.Count, NotCounts + next.NotCounts, Negative + next.Negative, SumOfSizes + next.SumOfSizes, Math.Max(Largest, next.Largest));

    public static ValueSurvey Of(ReadOnlySpan<double> values)
    {
        var (count, notCounts, negative, sum, largest) = (0, 0, 0, 0.0, 0.0);
        foreach (var value in values)
        {
            if (double.IsNaN(value))
            {
                continue;
            }

            count++;
            notCounts += value >= 0 && value == Math.Floor(value) ? 0 : 1;
            negative += value < 0 ? 1 : 0;
            sum += Math.Abs(value);
            largest = value > largest ? value : largest;
        }

        return new(count, notCounts, negative, sum, largest);
    }
}
