using Widemean.Numerics.Data;
using Widemean.Numerics.Execution;
using Widemean.Numerics.Genes;
using Widemean.Numerics.Preparation;

namespace Widemean.Numerics.Passes;

/// <summary>Finds which rows can be used, and then the sets' genes. The ids of a long stored matrix stay in their pages if they can.</summary>
internal static class SetMatching
{
    public static async Task<(Census Census, SetSelection Selection)> RunAsync(
        IReadOnlyList<GeneSet> sets,
        SetOptions options,
        MatrixInfo matrix,
        MatrixPreparation preparation,
        IPartRunner runner,
        ICollection<string> warnings,
        CancellationToken cancellation)
    {
        var rows = await new StatusPass(preparation).RunAsync(matrix, runner, warnings, cancellation).ConfigureAwait(false);
        SetSelection? selection = null;
        if (runner is IIdSearcher searcher && MemberGenes.Serves(matrix, options))
        {
            var found = await searcher.SearchAsync(MemberGenes.SearchFor(sets, matrix), cancellation).ConfigureAwait(false);
            selection = SetSelection.OfMembers(new(matrix, found, options, preparation, rows), sets, options, matrix, runner.OwnThreads, warnings);
        }

        return (rows.Census, selection ?? SetSelection.Of(sets, options, matrix, preparation, rows.OfEveryRow(), runner.OwnThreads, warnings));
    }
}
