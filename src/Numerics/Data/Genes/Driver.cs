using System.Runtime.CompilerServices;

namespace Widemean.Numerics.Genes;

/// <summary>One of the genes that carry a set's effect.</summary>
/// <param name="Position">Its place among the set's genes.</param>
/// <param name="IsDown">Whether its effect is negative.</param>
internal readonly record struct Driver(int Position, bool IsDown)
{
    public const int Most = 10;
    public const int MostSharesOnStack = 1024;

    /// <summary>The places of the fewest shares, ten at most, that make half of all.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static int[] Leading(ReadOnlySpan<double> shares)
    {
        Span<int> leading = stackalloc int[Most + 1];
        var (left, least, held) = (0.0, -1.0, 0);
        for (var place = 0; place < shares.Length; place++)
        {
            var share = shares[place];
            left += share / 2;
            if (share > least)
            {
                var rank = held;
                for (; rank > 0 && shares[leading[rank - 1]] < share; rank--)
                {
                    leading[rank] = leading[rank - 1];
                }

                leading[rank] = place;
                held = Math.Min(held + 1, Most);
                least = held == Most ? shares[leading[Most - 1]] : least;
            }
        }

        var count = 0;
        while (left > 0 && count < held)
        {
            left -= shares[leading[count++]];
        }

        return leading[..count].ToArray();
    }

    /// <summary>A gene's name with its direction, where the design has one, as in <c>IFI27(+)</c>.</summary>
    public string Label(string name, bool directed) => name + (!directed ? "" : IsDown ? "(-)" : "(+)");
}
