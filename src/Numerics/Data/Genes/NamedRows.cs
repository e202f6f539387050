using Widemean.Numerics.Data;
using Widemean.Numerics.Preparation;

namespace Widemean.Numerics.Genes;

/// <summary>The rows from which genes are made.</summary>
/// <param name="Ids">The id of each.</param>
/// <param name="Statuses">The status of each.</param>
/// <param name="Rows">Where they lie in the matrix, ascending; null where they are all of it.</param>
internal sealed record NamedRows(IReadOnlyList<string> Ids, RowStatus[] Statuses, int[]? Rows = null)
{
    public static NamedRows Of(FoundIds found, RowStatuses statuses) => new(found.Ids, [.. found.Rows.Select(statuses.Of)], [.. found.Rows]);

    public int[] RowsAt(int[] places) => Rows is null ? places : GeneIndex.Translate(places, Rows);

    /// <summary>Negative for a row that is not among them.</summary>
    public int PlaceOf(int row) => Rows is null ? row : Array.BinarySearch(Rows, row);
}
