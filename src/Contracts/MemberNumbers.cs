using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Widemean.Numerics.Data;

namespace Widemean.Contracts;

/// <summary>Numbers the members of sets in the order in which their names first appear.</summary>
internal sealed class MemberNumbers
{
    private readonly Dictionary<string, int> _numbers = [];

    // For the words that the sets of a file share, one more than the number of each that has been seen.
    private readonly Dictionary<List<string>, int[]> _ofWords = new(ReferenceEqualityComparer.Instance);

    public List<string> Names { get; } = [];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int[] Of(IReadOnlyList<string> members)
    {
        var numbers = new int[members.Count];
        var list = members as WordList;
        var ofWords = list is null ? [] : CollectionsMarshal.GetValueRefOrAddDefault(_ofWords, list.Words, out _) ??= new int[list.Words.Count];
        for (var member = 0; member < numbers.Length; member++)
        {
            if (list is null)
            {
                // A null member is the empty name, as it is in a local run.
                numbers[member] = Of(members[member] ?? "");
                continue;
            }

            ref var seen = ref ofWords[list.Numbers[member]];
            seen = seen > 0 ? seen : 1 + Of(list[member]);
            numbers[member] = seen - 1;
        }

        return numbers;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Of(string name)
    {
        ref var number = ref CollectionsMarshal.GetValueRefOrAddDefault(_numbers, name, out var seen);
        if (!seen)
        {
            number = Names.Count;
            Names.Add(name);
        }

        return number;
    }
}
