using System.Runtime.CompilerServices;
using Widemean.Numerics.Data;
using Widemean.Numerics.Identifiers;

namespace Widemean.Numerics.Genes;

/// <summary>
/// Looks for the ids that are, or list, one of some names. It knows the names only by their hashes, so now and then it finds an id too many,
/// which does no harm.
/// </summary>
/// <param name="Hashes">An open table; zero marks a free place.</param>
/// <param name="Multiplier">Of the hash. It is drawn anew, so that no list of names can be made to collide.</param>
/// <param name="IgnoresCase">Whether an id may differ from a name in letter case.</param>
/// <param name="Rows">Rows that are wanted whatever their id.</param>
internal sealed record IdSearch(uint[] Hashes, ulong Multiplier, bool IgnoresCase, int[] Rows)
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static IdSearch For(string[] names, bool ignoresCase, int[] rows)
    {
        var search = new IdSearch(new uint[(2 * names.Length) + 1], (ulong)Random.Shared.NextInt64() | 1, ignoresCase, rows);
        foreach (var name in names)
        {
            search.Place(name, out var hash) = hash;
        }

        return search;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public FoundIds In(int page, string[] ids)
    {
        var (found, wantedRows) = (new FoundIds([], []), Rows.ToHashSet());
        for (int place = 0, row = page * PagedIds.IdsPerPage; place < ids.Length; place++, row++)
        {
            if (Wants(ids[place]) || wantedRows.Contains(row) || (Spellings.Listed(ids[place]) is [_, ..] listed && listed.Any(Wants)))
            {
                found.Rows.Add(row);
                found.Ids.Add(ids[place]);
            }
        }

        return found;
    }

    private bool Wants(string name) => Place(name, out _) != 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ref uint Place(string name, out uint hash)
    {
        var mixed = Multiplier;
        foreach (var letter in name)
        {
            mixed = (mixed ^ (mixed >> 29) ^ (IgnoresCase ? Spellings.Caseless(letter) : letter)) * Multiplier;
        }

        hash = (uint)(mixed >> 7) | 1;
        var place = (int)((mixed >> 32) * (ulong)Hashes.Length >> 32);
        while (Hashes[place] != 0 && Hashes[place] != hash)
        {
            place = place + 1 == Hashes.Length ? 0 : place + 1;
        }

        return ref Hashes[place];
    }
}
