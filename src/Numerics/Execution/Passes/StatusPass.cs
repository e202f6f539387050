using Widemean.Numerics.Data;
using Widemean.Numerics.Execution;
using Widemean.Numerics.Preparation;

namespace Widemean.Numerics.Passes;

/// <summary>Finds which rows can be used, before any set is sized.</summary>
internal sealed record StatusPass(MatrixPreparation Preparation) : BlockPass<RowStatuses>
{
    public override RowStatuses Compute(FeatureBlock block, int firstFeature, CancellationToken cancellation)
    {
        using var prepared = Preparation.Prepare(block, firstFeature, out var statuses, out var census);
        var rows = new RowStatuses(census, [], []);
        for (var row = 0; prepared.Count < statuses.Length && row < statuses.Length; row++)
        {
            if (statuses[row] != RowStatus.Usable)
            {
                rows.DroppedRows.Add(firstFeature + row);
                rows.Causes.Add(statuses[row]);
            }
        }

        return rows;
    }

    public override RowStatuses Merge(RowStatuses left, RowStatuses right)
    {
        left.DroppedRows.AddRange(right.DroppedRows);
        left.Causes.AddRange(right.Causes);
        return left with { Census = left.Census.Merge(right.Census) };
    }

    /// <summary>Runs the pass, refuses values that cannot be used, and warns of the rest.</summary>
    public async Task<RowStatuses> RunAsync(MatrixInfo matrix, IPartRunner runner, ICollection<string> warnings, CancellationToken cancellation)
    {
        var rows = await runner.ReduceAsync("Feature blocks", this, cancellation).ConfigureAwait(false);
        Preparation.Check(rows.Census, matrix);
        DataWarnings.AboutValues(rows.Census, matrix, Preparation.Recipe, warnings);
        return rows;
    }
}
