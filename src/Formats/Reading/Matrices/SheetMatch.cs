using Widemean.Numerics;

namespace Widemean.Formats.Reading;

/// <summary>Looks for the user's sample names in a table, to tell where its samples are.</summary>
internal sealed class SheetMatch
{
    private readonly List<(HashSet<string> Names, double Weight)> _candidates = [];

    public SheetMatch(SampleSheet? sheet)
    {
        for (var column = 0; sheet is { ByPosition: false } && column < sheet.Columns.Count; column++)
        {
            var names = new HashSet<string>(StringComparer.OrdinalIgnoreCase);
            foreach (var row in sheet.Rows)
            {
                names.Add(column < row.Count ? row[column] : "");
            }

            names.Remove("");
            var areNumbers = sheet.Rows.Count > 0 && column < sheet.Rows[0].Count && CellKinds.IsNumber(sheet.Rows[0][column]);
            var key = ColumnNames.Key(sheet.Columns[column]);
            if (names.Count >= 0.9 * sheet.Rows.Count
                && (!areNumbers || column == 0 || key.StartsWith("sample", StringComparison.Ordinal) || key is "id" or "name" or "index"))
            {
                // Numbers match numbered features by chance, so any match of words counts for more.
                _candidates.Add((names, areNumbers ? 1e-6 : 1));
            }
        }
    }

    /// <summary>
    /// The column of the sheet that best fits <paramref name="names"/>, and a score up to 1: the share of the names that it
    /// has, times the share of those it could have had. The score is 0 if the few matches may be chance.
    /// </summary>
    public (HashSet<string> Names, double Score) Best(IReadOnlyCollection<string> names)
    {
        var best = (Names: new HashSet<string>(), Score: 0.0);
        foreach (var (candidate, weight) in _candidates)
        {
            var found = 0.0;
            var possible = Math.Min(candidate.Count, names.Count);
            foreach (var name in names)
            {
                found += candidate.Contains(name) ? 1 : 0;
            }

            var score = found >= 2 && 2 * found >= possible ? weight * found / names.Count * (found / possible) : 0;
            best = score > best.Score ? (candidate, score) : best;
        }

        return best;
    }
}
