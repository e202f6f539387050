using Widemean.Numerics.Data;
using Widemean.Numerics.Execution;
using Widemean.Numerics.Genes;
using Widemean.Numerics.Identifiers;
using Widemean.Numerics.Preparation;

namespace Widemean.Numerics.Passes;

/// <summary>Finds which rows can be used, and then the sets' genes. The ids of a long stored matrix stay in their pages if they can.</summary>
internal static class SetMatching
{
    /// <summary>Whether a search of the pages is tried first. Without a chip, it needs to know which rows make one gene.</summary>
    public static bool Searches(MatrixInfo matrix, SetOptions options) =>
        matrix.FeatureIds is PagedIds paged && (options.Chip is not null || (!options.Aliases && AlikeRows(paged.Survey, options) is not null));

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
        var selection = runner is not IIdSearcher searcher || !Searches(matrix, options) ? null
            : options.Chip is { } chip ? Select(NamedRows.Of(await SearchAsync(searcher, IdSearch.For([.. chip.Keys], false, [])).ConfigureAwait(false), rows))
            : await SelectMembersAsync(searcher, AlikeRows(((PagedIds)matrix.FeatureIds).Survey, options)!).ConfigureAwait(false);
        return (rows.Census, selection ?? Select(new(matrix.FeatureIds, rows.OfEveryRow())));

        SetSelection Select(NamedRows named) => SetSelection.Of(sets, options, matrix, preparation, named, runner.OwnThreads, warnings);

        async Task<FoundIds> SearchAsync(IIdSearcher searcher, IdSearch search) =>
            FoundIds.Join(await searcher.SearchAsync(search, cancellation).ConfigureAwait(false));

        async Task<SetSelection?> SelectMembersAsync(IIdSearcher searcher, FoundIds alike)
        {
            // A description may turn out to be a member, and the kind of all ids is judged by a sample.
            var numbering = new GeneNumbering(matrix.FeatureIds.Count, alike, options.Comparer);
            string[] names = [.. SetOverlap.Members(sets), .. sets.Select(set => set.Description ?? ""), ""];
            var search = IdSearch.For(names, options.IgnoreCase, [.. Spellings.SampledPlaces(numbering.Genes).Select(numbering.FirstRow)]);
            var genes = new MemberGenes(matrix, await SearchAsync(searcher, search).ConfigureAwait(false), alike, numbering, options, preparation, rows);
            return SetSelection.OfMembers(genes, sets, options, matrix, runner.OwnThreads, warnings);
        }
    }

    private static FoundIds? AlikeRows(IdSurvey survey, SetOptions options) => survey.Repeated.Count == 0 && !options.IgnoreCase ? new([], []) : survey.Alike;
}
