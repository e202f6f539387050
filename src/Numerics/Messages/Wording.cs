using System.Globalization;

namespace Widemean.Numerics;

/// <summary>The pieces that messages to users are made of; they read the same in every locale.</summary>
internal static class Wording
{
    public static string Count(long count, string noun) =>
        string.Create(CultureInfo.InvariantCulture, $"{count:N0} {noun}{(count == 1 ? "" : "s")}");

    public static string Number(double value) => value.ToString(Math.Abs(value) is >= 1000 and < 1e6 ? "F0" : "g3", CultureInfo.InvariantCulture);

    /// <summary>The first few names, and how many more there are.</summary>
    public static string List(IEnumerable<string> names, int most = 8)
    {
        var all = names.ToList();
        return FirstOf([.. all.Take(most)], all.Count);
    }

    /// <summary>The same where only the first are at hand.</summary>
    public static string FirstOf(string[] first, int count)
    {
        var shown = string.Join(", ", first.Select(name => name.Length > 60 ? name[..60] + "..." : name));
        return count > first.Length ? string.Create(CultureInfo.InvariantCulture, $"{shown} and {count - first.Length:N0} more") : shown;
    }

    /// <summary>Names the choices, after the one that <paramref name="typed"/> is most likely a slip for.</summary>
    public static string Choices(string typed, string plural, IReadOnlyCollection<string> choices)
    {
        var nearest = choices.MinBy(choice => EditDistance(typed, choice));
        var isNear = nearest is not null && EditDistance(typed, nearest) <= (typed.Length + 1) / 3;
        return $"{(isNear ? $"Did you mean '{nearest}'? " : "")}The {plural} are {List(choices, 30)}.";
    }

    // Insertions, deletions, substitutions and swaps of neighbours, whatever the letter case.
    private static int EditDistance(string left, string right)
    {
        if (Math.Max(left.Length, right.Length) > 100)
        {
            return int.MaxValue;
        }

        left = left.ToUpperInvariant();
        right = right.ToUpperInvariant();
        var distance = new int[left.Length + 1, right.Length + 1];
        for (var i = 0; i <= left.Length; i++)
        {
            for (var j = 0; j <= right.Length; j++)
            {
                distance[i, j] = i == 0 || j == 0 ? i + j : Math.Min(
                    Math.Min(distance[i - 1, j], distance[i, j - 1]) + 1,
                    distance[i - 1, j - 1] + (left[i - 1] == right[j - 1] ? 0 : 1));
                if (i > 1 && j > 1 && left[i - 1] == right[j - 2] && left[i - 2] == right[j - 1])
                {
                    distance[i, j] = Math.Min(distance[i, j], distance[i - 2, j - 2] + 1);
                }
            }
        }

        return distance[left.Length, right.Length];
    }
}
