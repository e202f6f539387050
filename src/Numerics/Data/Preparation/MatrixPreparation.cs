using System.Runtime.CompilerServices;
using Widemean.Numerics.Data;
using Widemean.Numerics.Designs;
using Widemean.Numerics.Kernels;

namespace Widemean.Numerics.Preparation;

/// <summary>The preparation of a whole matrix, block by block.</summary>
/// <param name="Recipe">How rows become observations.</param>
/// <param name="NullMeans">The mean of each row of the matrix under the null hypothesis; by default zero.</param>
/// <param name="Features">The rows of the matrix.</param>
internal sealed record MatrixPreparation(Recipe Recipe, double[]? NullMeans, int Features)
{
    private const int SurveyedRows = 500;
    private const int RowsAhead = 8;
    private const int Statuses = (int)RowStatus.Summary + 1;

    /// <summary>The rows that are no features, ascending.</summary>
    public int[] SummaryRows { get; init; } = [];

    /// <summary>The size of the smallest group; without groups, one over the largest leverage.</summary>
    public double SmallestGroup { get; init; }

    /// <summary>Checks what can be checked without the values.</summary>
    public static MatrixPreparation Plan(
        ResolvedDesign design, MissingValues missing, Transform transform, IReadOnlyDictionary<string, double>? means, MatrixInfo matrix)
    {
        if (!Enum.IsDefined(missing) || !Enum.IsDefined(transform))
        {
            throw new InputException("The request names an unknown transformation or rule for missing values.");
        }

        var nullMeans = means is null ? null : MeansByRow(means, matrix);
        return new(new(design.Design, missing, transform), nullMeans, matrix.FeatureIds.Count)
        {
            SummaryRows = matrix.FeatureIds is PagedIds paged ? paged.Survey.SummaryRows : Preparation.SummaryRows.Find(matrix.FeatureIds),
            SmallestGroup = design.SmallestGroup,
        };
    }

    public static InputException NegativeValue(string feature) =>
        new($"{Setting.Transform} needs counts or intensities, but feature '{feature}' has a negative value. The data may be logarithms already.");

    /// <summary>Prepares a block; the caller disposes of the result.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public PreparedBlock Prepare(FeatureBlock block, int firstFeature, out RowStatus[] statuses, out Census census)
    {
        var prepared = new PreparedBlock(Recipe.Design, Basis.Of(Recipe.Design), block.Features);
        var reader = new RowReader(Recipe);
        var counts = new int[Statuses];
        var firstRows = new int[Statuses];
        Array.Fill(firstRows, int.MaxValue);
        statuses = new RowStatus[block.Features];
        var survey = default(ValueSurvey);
        var interval = Math.Max(1, Features / SurveyedRows);
        var surveyed = (interval - (firstFeature % interval)) % interval;
        var values = block.Values.Span;
        var samples = block.Samples;
        for (var row = 0; row < statuses.Length; row++)
        {
            if (row + RowsAhead < statuses.Length)
            {
                Movement.Prefetch(values.Slice((row + RowsAhead) * samples, samples));
            }

            var feature = firstFeature + row;
            var status = SummaryRows.Length > 0 && Array.BinarySearch(SummaryRows, feature) >= 0
                ? RowStatus.Summary
                : reader.AddTo(prepared, values.Slice(row * samples, samples), NullMeans is null ? 0 : NullMeans[feature]);
            if (row == surveyed)
            {
                surveyed += interval;
                if (status == RowStatus.Usable && Recipe.Transform == Transform.None)
                {
                    survey = survey.Merge(ValueSurvey.Of(reader.Select(values.Slice(row * samples, samples))));
                }
            }

            statuses[row] = status;
            if (counts[(int)status]++ == 0)
            {
                firstRows[(int)status] = feature;
            }
        }

        census = new(counts, firstRows, reader.Filled, GroupSpreads.Of(prepared), survey);
        return prepared;
    }

    /// <summary>Throws where the values cannot be used as asked.</summary>
    public void Check(Census census, MatrixInfo matrix)
    {
        if (census.Count(RowStatus.Negative) > 0)
        {
            throw NegativeValue(census.First(RowStatus.Negative, matrix));
        }

        if (census.Count(RowStatus.TooLarge) > 0)
        {
            throw new InputException($"The values of feature '{census.First(RowStatus.TooLarge, matrix)}' are too large to square. Rescale the data.");
        }

        var missing = census.Count(RowStatus.Missing);
        if (missing > 0 && Recipe.Missing == MissingValues.Error)
        {
            throw new InputException(
                $"There are missing values in {Wording.Count(missing, "feature")}, first in '{census.First(RowStatus.Missing, matrix)}'. " +
                $"Give {Setting.Missing} drop or {Setting.Missing} mean to go on.");
        }

        if (census.Count(RowStatus.Usable) == 0)
        {
            var hint = missing > 0 && Recipe.Missing == MissingValues.Drop ? $" {Setting.Missing} mean fills the gaps." : "";
            var unread = census.Count(RowStatus.FewReads) is > 0 and var few ? $", {few} with too few reads" : "";
            throw new InputException(
                $"No feature can be tested: {missing} with missing values{unread} and {census.Count(RowStatus.Constant)} constant.{hint}");
        }
    }

    private static double[] MeansByRow(IReadOnlyDictionary<string, double> means, MatrixInfo matrix)
    {
        var lacking = matrix.FeatureIds.Where(id => !means.TryGetValue(id, out var mean) || !double.IsFinite(mean)).ToList();
        return lacking.Count == 0
            ? [.. matrix.FeatureIds.Select(id => means[id])]
            : throw new InputException($"{Setting.Mean} gives no value for {Wording.Count(lacking.Count, "feature")} of the matrix: {Wording.List(lacking)}.");
    }
}
