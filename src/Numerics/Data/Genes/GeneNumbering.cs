using Widemean.Numerics.Data;

namespace Widemean.Numerics.Genes;

/// <summary>Numbers the genes of a long matrix in the order of their first rows, knowing only the rows whose ids are alike.</summary>
internal sealed class GeneNumbering
{
    // The rows that repeat an earlier id, ascending; the first row of each one's gene; and how many genes start before each.
    private readonly List<int> _laterRows = [];
    private readonly List<int> _theirFirstRows = [];
    private readonly List<int> _genesBefore = [];

    public GeneNumbering(int rows, FoundIds alike, StringComparer comparer)
    {
        var firstRows = new Dictionary<string, int>(comparer);
        foreach (var (row, id) in alike.Rows.Zip(alike.Ids))
        {
            if (!firstRows.TryAdd(id, row))
            {
                _genesBefore.Add(row - _laterRows.Count);
                _laterRows.Add(row);
                _theirFirstRows.Add(firstRows[id]);
            }
        }

        Genes = rows - _laterRows.Count;
    }

    public int Genes { get; }

    public bool IsFirst(int row) => _laterRows.BinarySearch(row) < 0;

    public int GeneOf(int row) => _laterRows.BinarySearch(row) is var place && place >= 0 ? GeneOf(_theirFirstRows[place]) : row - ~place;

    public int FirstRow(int gene)
    {
        var (skipped, most) = (0, _genesBefore.Count);
        while (skipped < most)
        {
            var middle = (skipped + most) / 2;
            (skipped, most) = _genesBefore[middle] <= gene ? (middle + 1, most) : (skipped, middle);
        }

        return gene + skipped;
    }
}
