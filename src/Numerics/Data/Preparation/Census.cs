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

    public DroppedFeatures Dropped() => new()
    {
        Missing = Count(RowStatus.Missing),
        Constant = Count(RowStatus.Constant),
        FewReads = Count(RowStatus.FewReads),
        SummaryRows = Count(RowStatus.Summary),
    };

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
