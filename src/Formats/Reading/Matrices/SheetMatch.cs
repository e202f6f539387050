using Widemean.Numerics;
using Widemean.Numerics.Designs;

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
            var namesSamples = key.StartsWith("sample", StringComparison.Ordinal) || key is "id" or "name" or "index";

            // A sheet may have a row for each lane of a sample.
            var isDistinct = names.Count >= 0.9 * sheet.Rows.Count || (namesSamples && names.Count > 2);
            if (isDistinct && (!areNumbers || column == 0 || namesSamples))
            {
                // Numbers match numbered features by chance, so any match of words counts for more.
                _candidates.Add((names, areNumbers ? 1e-6 : 1));
            }
        }
    }

    /// <summary>The same as <see cref="Best"/> for the names in a header, which may be respelled or be the paths of files.</summary>
    public (HashSet<string> Names, double Score) BestInHeader(string[] header)
    {
        var names = header.Length > 1 && !Best(header).Names.Contains(header[0]) ? header[1..] : header;
        var best = Best(names);
        foreach (var (candidate, weight) in _candidates)
        {
            // A far wider header names features.
            var matches = Array.FindAll(names, best.Names.Contains).Length;
            if (matches < Math.Min(candidate.Count, names.Length) && names.Length <= 100 + (10L * candidate.Count))
            {
                var respelled = WithRespellings(candidate, header);
                var score = Score(respelled, candidate.Count, weight, names);
                best = score > best.Score ? (respelled, score) : best;
            }
        }

        return best;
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
            var score = Score(candidate, candidate.Count, weight, names);
            best = score > best.Score ? (candidate, score) : best;
        }

        return best;
    }

    private static double Score(HashSet<string> spellings, int samples, double weight, IReadOnlyCollection<string> names)
    {
        var found = 0.0;
        var possible = Math.Min(samples, names.Count);
        foreach (var name in names)
        {
            found += spellings.Contains(name) ? 1 : 0;
        }

        return found >= 2 && 2 * found >= possible ? weight * found / names.Count * (found / possible) : 0;
    }

    private static HashSet<string> WithRespellings(HashSet<string> cells, string[] names)
    {
        var columns = names.Index().DistinctBy(name => name.Item).ToDictionary(name => name.Item, name => name.Index);
        var respelled = SampleNames.Respelled([.. cells], columns).Values.Select(column => names[column]);
        return new(cells.Concat(respelled), StringComparer.OrdinalIgnoreCase);
    }
}
