using System.Globalization;
using Widemean.Numerics.Execution;

namespace Widemean.Numerics;

/// <summary>
/// Tests of arrays in one call. An array has a row for each feature and a column for each sample. Features that are constant,
/// or that hold NaN, are dropped with a warning. <see cref="Analysis"/> offers all other designs and options.
/// </summary>
public static class MeanTest
{
    /// <summary>Do two independent groups have the same mean vector?</summary>
    /// <exception cref="InputException">The data or the method cannot be used.</exception>
    public static TestResult TwoSample(double[,] first, double[,] second, string method = "rotation") => Run(method, paired: false, first, second);

    /// <summary>Is the mean difference between matching columns zero?</summary>
    /// <exception cref="InputException">The data or the method cannot be used.</exception>
    public static TestResult Paired(double[,] first, double[,] second, string method = "rotation") => Run(method, paired: true, first, second);

    /// <summary>Is the mean vector zero?</summary>
    /// <exception cref="InputException">The data or the method cannot be used.</exception>
    public static TestResult OneSample(double[,] values, string method = "rotation") => Run(method, paired: false, values);

    private static TestResult Run(string method, bool paired, params double[][,] groups)
    {
        ArgumentNullException.ThrowIfNull(method);
        Array.ForEach(groups, group => ArgumentNullException.ThrowIfNull(group));
        var features = groups[0].GetLength(0);
        if (groups[^1].GetLength(0) != features)
        {
            throw new InputException(
                $"The arrays have {features} and {groups[^1].GetLength(0)} rows, but need the same features in rows, with samples in columns.");
        }

        var values = new double[features, groups.Sum(group => group.GetLength(1))];
        var sheet = new List<string[]>();
        foreach (var (group, label) in groups.Zip(["first", "second"]))
        {
            var samples = group.GetLength(1);
            for (var row = 0; row < features; row++)
            {
                Array.Copy(group, (long)row * samples, values, ((long)row * values.GetLength(1)) + sheet.Count, samples);
            }

            // Padded numbers keep the samples in their order, which methods that pair samples by name rely on.
            sheet.AddRange(
                Enumerable.Range(1, samples).Select(column =>
                    new[] { string.Create(CultureInfo.InvariantCulture, $"{label} {column:D7}"), label, Number(column) }));
        }

        var matrix = new FeatureMatrix(values, [.. Enumerable.Range(1, features).Select(Number)], sheet.ConvertAll(row => row[0]));
        var comparison = new Comparison
        {
            Samples = new() { Columns = ["sample", "group", "column"], Rows = sheet },
            OneSample = groups.Length == 1,
            Pair = paired ? "column" : null,
        };
        var request = new TestRequest { Comparison = comparison, Methods = [Methods.MethodCatalog.Find(method).Id] };

        // On one thread nothing is awaited, so this cannot block.
        var report = (TestReport)Analysis.RunForDotNetAsync(request, matrix, new ThreadRunner(matrix, threads: 1), CancellationToken.None)
            .GetAwaiter().GetResult();
        return report.Results[0] with { Warnings = report.Warnings };
    }

    private static string Number(int value) => value.ToString(CultureInfo.InvariantCulture);
}
