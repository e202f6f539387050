using Widemean.Numerics.Data;
using Widemean.Numerics.Execution;
using Widemean.Numerics.Preparation;

namespace Widemean.Numerics.Passes;

/// <summary>The status of every row of the matrix.</summary>
internal sealed record RowStatuses(Census Census, RowStatus[] Statuses);

/// <summary>Finds which rows can be used, before any set is sized.</summary>
internal sealed record StatusPass(MatrixPreparation Preparation) : BlockPass<RowStatuses>
{
    public override RowStatuses Compute(FeatureBlock block, int firstFeature, CancellationToken cancellation)
    {
        using var prepared = Preparation.Prepare(block, firstFeature, out var statuses, out var census);
        return new(census, statuses);
    }

    public override RowStatuses Merge(RowStatuses left, RowStatuses right) => new(left.Census.Merge(right.Census), [.. left.Statuses, .. right.Statuses]);

    /// <summary>Runs the pass, refuses values that cannot be used, and warns of the rest.</summary>
    public async Task<RowStatuses> RunAsync(MatrixInfo matrix, IPartRunner runner, ICollection<string> warnings, CancellationToken cancellation)
    {
        var rows = await runner.ReduceAsync("Feature blocks", this, cancellation).ConfigureAwait(false);
        Preparation.Check(rows.Census, matrix);
        DataWarnings.AboutValues(rows.Census, matrix, Preparation.Recipe, warnings);
        return rows;
    }
}
