using System.Globalization;
using Widemean.Numerics;
using Widemean.Numerics.Identifiers;

namespace Widemean.Formats.Reading;

/// <summary>Chooses, among the columns of a matrix that may hold ids, the one that meets the gene sets.</summary>
internal static class IdChoice
{
    /// <summary>A column gives way only to one that meets this many times more members.</summary>
    public const int ClearLead = 4;

    private const int FewestCountedRows = 20;

    /// <summary>The ids of the first column, unless only another one meets the sets.</summary>
    public static List<string> Choose(InputFile file, string[] names, List<string>[] columns, Func<IReadOnlySet<string>> setMembers)
    {
        var first = columns[0];
        var countsRows = !ColumnNames.MayNameNumericIds(names[0]) && CountsRows(first);
        var chosen = columns.Length > 1 ? Best(file, names, columns, setMembers(), countsRows) : first;
        if (chosen == first && countsRows)
        {
            file.Note(
                $"the ids only count the rows, from {first[0]} to {first[^1]}. If they are not Entrez ids, name the right column with {Setting.IdColumn}.");
        }

        return chosen;
    }

    /// <summary>How many of <paramref name="members"/> are among <paramref name="ids"/>, in any of their spellings.</summary>
    public static int Overlap(IEnumerable<string> ids, IReadOnlySet<string> members)
    {
        var found = new HashSet<string>(StringComparer.Ordinal);
        Func<string, bool> isMember = members.Contains;
        foreach (var id in ids)
        {
            if (Spellings.Among(id, isMember) is { } member)
            {
                found.Add(member);
            }
        }

        return found.Count;
    }

    private static List<string> Best(InputFile file, string[] names, List<string>[] columns, IReadOnlySet<string> members, bool firstCountsRows)
    {
        var overlaps = Array.ConvertAll(columns, ids => Overlap(ids, members));
        overlaps[0] = firstCountsRows ? 0 : overlaps[0];
        var best = Array.IndexOf(overlaps, overlaps.Max());
        if (overlaps[best] <= ClearLead * overlaps[0])
        {
            return columns[0];
        }

        file.Note($"the ids were taken from {Describe(names[best])}, since it has {Wording.Count(overlaps[best], "member")} of the gene sets " +
            $"and {Describe(names[0])} has {overlaps[0]}. {Setting.IdColumn} chooses another.");

        // A gene without a symbol keeps its first id, or all such genes would become one.
        var prefix = firstCountsRows ? "row " : "";
        return [.. columns[best].Select((id, row) => CellKinds.IsMissing(id) || id is "-" or "---" ? prefix + columns[0][row] : id)];
    }

    private static string Describe(string name) => name.Length > 0 ? $"column {CellText.Quote(name)}" : "the unnamed column";

    private static bool CountsRows(List<string> ids)
    {
        var next = ids[0] == "0" ? 0 : 1;
        return ids.Count >= FewestCountedRows && ids.TrueForAll(id => int.TryParse(id, CultureInfo.InvariantCulture, out var number) && number == next++);
    }
}
