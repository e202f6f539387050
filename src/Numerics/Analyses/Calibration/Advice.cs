using Widemean.Numerics.Populations;

namespace Widemean.Numerics.Calibration;

/// <summary>Judges false-positive rates, and says in words which methods to trust.</summary>
internal static class Advice
{
    /// <summary>With fewer rejections to be expected than this, a level cannot be judged.</summary>
    public const int FewestExpected = 10;

    private const double Tolerance = 1.5;
    private const int FewestFound = 5;

    // A method that rejects at most this share of what its level allows is of no use at that level.
    private const double Silence = 0.2;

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
        var silent = new List<string>();
        foreach (var method in results.GroupBy(result => result.Method))
        {
            var levels = method.OrderByDescending(result => result.Alpha).ToList();
            var held = levels.TakeWhile(result => result.Verdict is LevelVerdict.Holds or LevelVerdict.Conservative && !CannotReject(result)).ToList();
            if (method.Where(result => result.Verdict == LevelVerdict.Liberal).MaxBy(result => result.Ratio) is { } worst)
            {
                liberal.Add($"{method.Key} ({Wording.Number(worst.Ratio)} times too many false positives at level {Level(worst)})");
            }
            else if (levels[0] is var widest && CannotReject(widest))
            {
                silent.Add($"{method.Key} ({widest.Rejections} of {Wording.Count(widest.Tests, "test")} at level {Level(widest)})");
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
            trusted.Count + unclear.Count == 0 ? $"On these data, no method tried holds its level{(silent.Count > 0 ? " and can reject" : "")}." : null,
            liberal.Count > 0 ? $"Do not trust {Join(liberal, "or")}." : null,
            silent.Count > 0 ? $"Do not use {Join(silent, "or")}: a test that hardly ever rejects will miss real differences too." : null,
            unclear.Count > 0 ? $"More replicates are needed to judge {Join(unclear, "and")}." : null,
        ];
        return string.Join(' ', sentences.OfType<string>());
    }

    // In a study of power the rate is the power. The p-value of enrich is the larger of two, so its rates are meant to lie far below the level.
    private static bool CannotReject(CalibrationResult result) => result.Method is not (EnrichCalibration.Id or EnrichCalibration.RandomSetsId)
        && result.Alpha * result.Tests >= FewestExpected
        && result.Rate <= Silence * result.Alpha;

    private static string Level(CalibrationResult result) => ModelParameter.Spell(result.Alpha);

    private static string Join(List<string> items, string word) => items.Count == 1 ? items[0] : $"{string.Join(", ", items[..^1])} {word} {items[^1]}";
}
