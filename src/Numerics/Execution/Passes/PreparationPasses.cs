using Widemean.Numerics.Data;
using Widemean.Numerics.Execution;
using Widemean.Numerics.Preparation;

namespace Widemean.Numerics.Passes;

/// <summary>The look of the values. A block that is plainly not counts is judged by its first rows.</summary>
internal sealed record SurveyPass(CountedRows Rows) : BlockPass<ValueSurvey>
{
    private const int RowsToJudgeBy = 32;

    public override ValueSurvey Compute(FeatureBlock block, int firstFeature, CancellationToken cancellation)
    {
        var survey = default(ValueSurvey);
        var values = new double[Rows.Columns.Length];
        for (var row = 0; row < block.Features && survey.Negative == 0; row++)
        {
            if (row == RowsToJudgeBy && survey.Whole < survey.Count / 10 && survey.Zeros == 0 && survey.Largest < 20)
            {
                break;
            }

            if (Rows.TryRead(block, firstFeature, row, values))
            {
                survey = survey.Merge(ValueSurvey.Of(values));
            }
        }

        return survey;
    }

    public override ValueSurvey Merge(ValueSurvey left, ValueSurvey right) => left.Merge(right);
}

/// <summary>The passes that tell a recipe what it needs to know of the whole matrix.</summary>
internal static class PreparationPasses
{
    public static async Task<MatrixPreparation> CompleteAsync(
        this MatrixPreparation preparation, MatrixInfo matrix, IPartRunner runner, ICollection<string> warnings, CancellationToken cancellation)
    {
        await SamplePass.CheckAsync(preparation, matrix, runner, warnings, cancellation).ConfigureAwait(false);
        var recipe = preparation.Recipe;
        var rows = new CountedRows(recipe.Design.ColumnsInUse(), preparation.SummaryRows, DropsGaps: false);
        if (recipe.Transform == Transform.Auto)
        {
            var survey = await runner.ReduceAsync("Values", new SurveyPass(rows), cancellation).ConfigureAwait(false);
            var areCounts = survey.LookLikeCounts(preparation.Features);
            recipe = recipe with { Transform = areCounts ? Transform.Counts : Transform.None, WasInferred = true };
        }

        if (recipe.Transform == Transform.LogCpm)
        {
            recipe = recipe with { LibrarySizes = (await new CountPasses(matrix, runner).LibrariesAsync(rows, cancellation).ConfigureAwait(false)).Sums };
        }
        else if (recipe.Transform == Transform.Counts)
        {
            rows = rows with { DropsGaps = recipe.Missing == MissingValues.Drop };
            var scale = await new CountPasses(matrix, runner).ScaleAsync(rows, preparation.SmallestGroup, cancellation).ConfigureAwait(false);
            recipe = recipe with { Counts = scale };
        }

        return preparation with { Recipe = recipe };
    }
}
