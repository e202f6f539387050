using Widemean.Numerics.Methods;

namespace Widemean.Numerics.Analyses;

/// <summary>What all studies of rejection rates share.</summary>
internal static class Replication
{
    public const int MostReplicates = 100_000_000;

    /// <summary>About a tenth of a second's work, in floating-point operations.</summary>
    public const double WorkOfPart = 1.5e9;

    /// <summary>
    /// How many tuples of each family <c>fzwz</c> averages over in a replicate. All of them take a second at 30 + 50 samples and
    /// 1,000 features.
    /// </summary>
    public const int Tuples = 2_000;

    private const int MostLevels = 20;

    public static void CheckLevels(IReadOnlyList<double> levels, int replicates = 1)
    {
        if (levels.Count is 0 or > MostLevels || !levels.All(level => level is >= 1e-12 and < 1) || levels.Distinct().Count() < levels.Count)
        {
            throw new InputException($"'alpha' must be 1 to {MostLevels} distinct levels, each from 1e-12 to below 1, such as 0.05.");
        }

        if (replicates is < 1 or > MostReplicates)
        {
            throw new InputException($"'replicates' must be from 1 to {MostReplicates}, not {replicates}.");
        }
    }

    /// <summary>The natural logarithm of the p-value; NaN where the method gave none.</summary>
    public static double LogP(Outcome? outcome) => outcome is null ? double.NaN : outcome.Law.LogP(outcome.Statistic);

    /// <summary>A rough count of the operations in one run of the methods, where those that need the same sums share them.</summary>
    public static double Work(MethodContext context, IEnumerable<Method> methods) =>
        methods.GroupBy(method => method.Summands(context)[0])
            .Sum(sharing => sharing.Max(method => method.Work(context)) + (sharing.Count() * FinishingWork(context)));

    public static string[] Failures(string method, long failures, string unit) =>
        failures > 0 ? [$"{method} gave no p-value in {Wording.Count(failures, unit)}, counted as not rejected."] : [];

    public static IEnumerable<string> Warnings(string method, IEnumerable<int[]> sizes, long failures, string unit) =>
        [.. Failures(method, failures, unit), .. sizes.Select(groups => MethodCatalog.Find(method).Shortcut(groups, Tuples)).OfType<string>().Take(1)];

    private static double FinishingWork(MethodContext context) =>
        1e5 + (100.0 * context.Design.Columns.Length * Math.Min(context.Design.Columns.Length, context.Features));
}
