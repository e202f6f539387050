namespace Widemean.Numerics.Preparation;

/// <summary>The status of every row of the matrix.</summary>
/// <param name="Census">Their counts.</param>
/// <param name="DroppedRows">The rows that are not usable, ascending.</param>
/// <param name="Causes">The status of each of these.</param>
internal sealed record RowStatuses(Census Census, List<int> DroppedRows, List<RowStatus> Causes)
{
    public RowStatus Of(int row) => DroppedRows.Count > 0 && DroppedRows.BinarySearch(row) is >= 0 and var place ? Causes[place] : RowStatus.Usable;

    public bool IsUsable(int row) => Of(row) == RowStatus.Usable;

    public RowStatus[] OfEveryRow()
    {
        var statuses = new RowStatus[Census.Counts.Sum()];
        for (var place = 0; place < DroppedRows.Count; place++)
        {
            statuses[DroppedRows[place]] = Causes[place];
        }

        return statuses;
    }
}
