using Widemean.Numerics.Data;
using Widemean.Numerics.Identifiers;

namespace Widemean.Numerics.Genes;

/// <summary>Some rows, ascending, and their ids.</summary>
internal sealed record FoundIds(List<int> Rows, List<string> Ids);

/// <summary>A runner that can look through <see cref="PagedIds"/> where they lie.</summary>
internal interface IIdSearcher
{
    /// <summary>Runs the search on every page, and gives what it found in their order.</summary>
    Task<List<FoundIds>> SearchAsync(IdSearch search, CancellationToken cancellation);
}

/// <summary>Looks for the ids that are, or list, one of some names; and for those by which the kind of all is judged.</summary>
internal sealed record IdSearch(string[] Names, int Features)
{
    /// <summary>Gives what searches one page, from its number and its ids.</summary>
    public Func<int, string[], FoundIds> Start()
    {
        var (names, sampled) = (Names.ToHashSet(StringComparer.Ordinal), Spellings.SampledPlaces(Features).ToHashSet());
        return (page, ids) =>
        {
            var found = new FoundIds([], []);
            for (int place = 0, row = page * PagedIds.IdsPerPage; place < ids.Length; place++, row++)
            {
                if (names.Contains(ids[place]) || sampled.Contains(row) || (Spellings.Listed(ids[place]) is [_, ..] listed && listed.Any(names.Contains)))
                {
                    found.Rows.Add(row);
                    found.Ids.Add(ids[place]);
                }
            }

            return found;
        };
    }
}
