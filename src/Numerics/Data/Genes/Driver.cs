using System.Runtime.CompilerServices;

namespace Widemean.Numerics.Genes;

/// <summary>One of the genes that carry a set's effect.</summary>
/// <param name="Position">Its place among the set's genes.</param>
/// <param name="IsDown">Whether its effect is negative.</param>
internal readonly record struct Driver(int Position, bool IsDown)
{
    public const int Most = 10;

    /// <summary>The places of the fewest shares, ten at most, that make half of all. It overwrites those shares.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static int[] Leading(Span<double> shares)
    {
        var left = 0.0;
        foreach (var share in shares)
        {
            left += share / 2;
        }

        Span<int> leading = stackalloc int[Most];
        var count = 0;
        while (left > 0 && count < Math.Min(Most, shares.Length))
        {
            var best = 0;
            var largest = -1.0;
            for (var place = 0; place < shares.Length; place++)
            {
                if (shares[place] > largest)
                {
                    best = place;
                    largest = shares[place];
                }
            }

            leading[count++] = best;
            left -= largest;
            shares[best] = -1;
        }

        return leading[..count].ToArray();
    }

    /// <summary>A gene's name with its direction, where the design has one, as in <c>IFI27(+)</c>.</summary>
    public string Label(string name, bool directed) => name + (!directed ? "" : IsDown ? "(-)" : "(+)");
}
