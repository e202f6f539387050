using System.Runtime.CompilerServices;
using Widemean.Numerics.Data;
using Widemean.Numerics.Designs;
using Widemean.Numerics.Execution;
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

    /// <summary>Checks what can be checked without the values.</summary>
    public static MatrixPreparation Plan(MatrixRequest request, Design design, MatrixInfo matrix)
    {
        if (!Enum.IsDefined(request.Missing) || !Enum.IsDefined(request.Transform))
        {
            throw new InputException("The request names an unknown transformation or rule for missing values.");
        }

        return new(new(design, request.Missing, request.Transform), request.Comparison.Mean is { } means ? MeansByRow(means, matrix) : null, matrix.FeatureIds.Count);
    }

    /// <summary>Adds what the recipe needs to know of the whole matrix.</summary>
    public async Task<MatrixPreparation> CompleteAsync(IPartRunner runner, CancellationToken cancellation) => Recipe.Transform == Transform.LogCpm
        ? this with { Recipe = Recipe with { LibrarySizes = await runner.ReduceAsync("Library sizes", new ColumnSumPass(), cancellation).ConfigureAwait(false) } }
        : this;

    /// <summary>Prepares a block; the caller disposes of the result.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public PreparedBlock Prepare(FeatureBlock block, int firstFeature, out RowStatus[] statuses, out Census census)
    {
        var prepared = new PreparedBlock(Recipe.Design, Basis.Of(Recipe.Design), block.Features);
        var reader = new RowReader(Recipe);
        var (counts, firstRows, survey) = (new int[5], new int[5], default(ValueSurvey));
        Array.Fill(firstRows, int.MaxValue);
        statuses = new RowStatus[block.Features];
        var interval = Math.Max(1, Features / SurveyedRows);
        var values = block.Values.Span;
        var (samples, surveyed) = (block.Samples, (interval - (firstFeature % interval)) % interval);
        for (var row = 0; row < statuses.Length; row++)
        {
            if (row + RowsAhead < statuses.Length)
            {
                Movement.Prefetch(values.Slice((row + RowsAhead) * samples, samples));
            }

            var feature = firstFeature + row;
            var status = reader.AddTo(prepared, values.Slice(row * samples, samples), NullMeans is null ? 0 : NullMeans[feature]);
            if (row == surveyed)
            {
                surveyed += interval;
                survey = status == RowStatus.Usable && Recipe.Transform == Transform.None ? survey.Merge(ValueSurvey.Of(reader.Select(values.Slice(row * samples, samples)))) : survey;
            }

            statuses[row] = status;
            if (counts[(int)status]++ == 0)
            {
                firstRows[(int)status] = feature;
            }
        }

        census = new(counts, firstRows, reader.Filled, Spreads(prepared), survey);
        return prepared;
    }

    /// <summary>Throws where the values cannot be used as asked.</summary>
    public void Check(Census census, MatrixInfo matrix)
    {
        string First(RowStatus status) => $"'{census.First(status, matrix)}'";

        var (missing, constant) = (census.Count(RowStatus.Missing), census.Count(RowStatus.Constant));
        var fault = census.Count(RowStatus.Negative) > 0
            ? $"--transform needs counts or intensities, but feature {First(RowStatus.Negative)} has a negative value. The data may be logarithms already."
            : census.Count(RowStatus.TooLarge) > 0 ? $"The values of feature {First(RowStatus.TooLarge)} are too large to square. Rescale the data."
            : missing > 0 && Recipe.Missing == MissingValues.Error
                ? $"There are missing values in {Wording.Count(missing, "feature")}, first in {First(RowStatus.Missing)}. Give --missing drop or --missing mean to go on."
            : census.Count(RowStatus.Usable) == 0
                ? $"No feature can be tested: {missing} with missing values and {constant} constant.{(missing > 0 && Recipe.Missing == MissingValues.Drop ? " --missing mean fills the gaps." : "")}"
            : null;
        if (fault is not null)
        {
            throw new InputException(fault);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double[] Spreads(PreparedBlock block)
    {
        var spreads = new double[block.Basis.Groups.Length];
        for (var feature = 0; feature < block.Count; feature++)
        {
            var residual = block.ResidualSquares(feature);
            for (var group = 0; group < spreads.Length && residual > 0; group++)
            {
                spreads[group] += block.GroupSquares(feature, group) / residual;
            }
        }

        return spreads;
    }

    private static double[] MeansByRow(IReadOnlyDictionary<string, double> means, MatrixInfo matrix)
    {
        var lacking = matrix.FeatureIds.Where(id => !means.TryGetValue(id, out var mean) || !double.IsFinite(mean)).ToList();
        return lacking.Count == 0
            ? [.. matrix.FeatureIds.Select(id => means[id])]
            : throw new InputException($"--mean gives no value for {Wording.Count(lacking.Count, "feature")} of the matrix: {Wording.List(lacking)}.");
    }
}
