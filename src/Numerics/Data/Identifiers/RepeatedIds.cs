using System.Buffers;
using System.Runtime.CompilerServices;

namespace Widemean.Numerics.Identifiers;

/// <summary>Finds the ids that stand in more than one row.</summary>
internal static class RepeatedIds
{
    /// <summary>Each such id once, in the order in which they come again.</summary>
    public static List<string> Among(IReadOnlyList<string> ids) => Among(ids, Suspects(ids));

    /// <summary>The same, and all rows whose id another has too, in any letter case.</summary>
    public static (List<string> Repeated, List<int> AlikeRows) WithAlikeRows(IReadOnlyList<string> ids)
    {
        var suspects = Suspects(ids);
        var uses = suspects.CountBy(row => ids[row], StringComparer.OrdinalIgnoreCase).ToDictionary(StringComparer.OrdinalIgnoreCase);
        return (Among(ids, suspects), suspects.FindAll(row => uses[ids[row]] > 1));
    }

    private static List<string> Among(IReadOnlyList<string> ids, List<int> suspects)
    {
        var seen = new HashSet<string>(StringComparer.Ordinal);
        var repeated = new List<string>();
        foreach (var row in suspects)
        {
            if (!seen.Add(ids[row]))
            {
                repeated.Add(ids[row]);
            }
        }

        return repeated.Count == 0 ? repeated : [.. repeated.Distinct()];
    }

    // A set of all ids would take as long as the Gram matrix, so a rough hash first finds the few that may repeat.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static List<int> Suspects(IReadOnlyList<string> ids)
    {
        var slots = ArrayPool<int>.Shared.Rent(ids.Count);
        var counts = ArrayPool<byte>.Shared.Rent(8 * Math.Min(ids.Count, 1 << 26));
        Array.Clear(counts);
        for (var row = 0; row < ids.Count; row++)
        {
            var hash = 0u;
            foreach (var letter in ids[row].AsSpan())
            {
                hash = (hash * 131) + Spellings.Caseless(letter);
            }

            var slot = slots[row] = (int)((ulong)(hash * 0x9E3779B1) * (uint)counts.Length >> 32);
            counts[slot] = (byte)((counts[slot] << 1) | 1);
        }

        var suspects = new List<int>();
        for (var row = 0; row < ids.Count; row++)
        {
            if (counts[slots[row]] > 1)
            {
                suspects.Add(row);
            }
        }

        ArrayPool<int>.Shared.Return(slots);
        ArrayPool<byte>.Shared.Return(counts);
        return suspects;
    }
}
