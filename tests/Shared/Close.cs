namespace Widemean.Tests;

/// <summary>Comparisons of doubles that NaN never passes, and that never turn absolute near zero unasked.</summary>
internal static class Close
{
    public static void Relative(double expected, double actual, double tolerance) =>
        Within(expected, actual, tolerance * Math.Abs(expected));

    /// <summary>Compares logarithms of p-values: absolutely down to -1, relatively below.</summary>
    public static void LogP(double expected, double actual, double tolerance) =>
        Within(expected, actual, tolerance * Math.Max(1, Math.Abs(expected)));

    public static void Within(double expected, double actual, double distance) =>
        Assert.True(Math.Abs(actual - expected) <= distance, $"Expected {expected:R} within {distance:G3}, got {actual:R}.");
}
