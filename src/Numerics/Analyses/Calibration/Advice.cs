using Widemean.Numerics.Populations;

namespace Widemean.Numerics.Calibration;

/// <summary>Judges false-positive rates, and says in words which methods to trust.</summary>
internal static class Advice
{
    /// <summary>With fewer rejections to be expected than this, a level cannot be judged.</summary>
    public const int FewestExpected = 10;

    private const double Tolerance = 1.5;
    private const int FewestFound = 5;

    public static LevelVerdict Judge(double alpha, long rejections, long tests, double standardError)
    {
        var rate = (double)rejections / tests;
        var isSure = Math.Abs(rate - alpha) > 3 * Math.Max(standardError, Math.Sqrt(alpha * (1 - alpha) / tests));
        if (rate > Tolerance * alpha)
        {
            return isSure && rejections >= FewestFound ? LevelVerdict.Liberal : LevelVerdict.Unclear;
        }

        // The few replicates in which many overlapping sets reject together may not have come up, so a wide error settles nothing.
        return alpha * tests < FewestExpected || rate + standardError > (Tolerance + 0.25) * alpha ? LevelVerdict.Unclear
            : isSure && rate < alpha / Tolerance ? LevelVerdict.Conservative
            : LevelVerdict.Holds;
    }

    public static string Of(IReadOnlyList<CalibrationResult> results)
    {
        var trusted = new List<string>();
        var liberal = new List<string>();
        var unclear = new List<string>();
        foreach (var method in results.GroupBy(result => result.Method))
        {
            var held = method.OrderByDescending(result => result.Alpha)
                .TakeWhile(result => result.Verdict is LevelVerdict.Holds or LevelVerdict.Conservative).ToList();
            if (method.Where(result => result.Verdict == LevelVerdict.Liberal).MaxBy(result => result.Ratio) is { } worst)
            {
                liberal.Add($"{method.Key} ({Wording.Number(worst.Ratio)} times too many false positives at level {Level(worst)})");
            }
            else if (held.Count > 0)
            {
                var caution = held.Exists(result => result.Verdict == LevelVerdict.Conservative) ? ", but conservative, which costs power" : "";
                trusted.Add($"{method.Key} (checked down to level {Level(held[^1])}{caution})");
            }
            else
            {
                unclear.Add(method.Key);
            }
        }

        string?[] sentences =
        [
            trusted.Count > 0 ? $"On these data, trust {Join(trusted, "and")}." : null,
            trusted.Count + unclear.Count == 0 ? "On these data, no method tried holds its level." : null,
            liberal.Count > 0 ? $"Do not trust {Join(liberal, "or")}." : null,
            unclear.Count > 0 ? $"More replicates are needed to judge {Join(unclear, "and")}." : null,
        ];
        return string.Join(' ', sentences.OfType<string>());
    }

    private static string Level(CalibrationResult result) => ModelParameter.Spell(result.Alpha);

    private static string Join(List<string> items, string word) => items.Count == 1 ? items[0] : $"{string.Join(", ", items[..^1])} {word} {items[^1]}";
}
