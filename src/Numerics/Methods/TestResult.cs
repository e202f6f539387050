namespace Widemean.Numerics;

/// <summary>The outcome of one method.</summary>
public sealed record TestResult
{
    /// <summary>The id of the method.</summary>
    public required string Method { get; init; }

    /// <summary>The test statistic.</summary>
    public required double Statistic { get; init; }

    /// <summary>The p-value; below the range of a double, the smallest double. It is never zero.</summary>
    public double PValue => Math.Max(Math.Pow(10, Log10P), double.Epsilon);

    /// <summary>The base-10 logarithm of the p-value, which has no lower limit.</summary>
    public required double Log10P { get; init; }

    /// <summary>The quantities of the method's paper by name, such as <c>beta</c> and <c>df</c>.</summary>
    public IReadOnlyDictionary<string, double> Details { get; init; } = new Dictionary<string, double>();

    /// <summary>The weights of the chi-square mixture that is the null distribution of <c>fa</c>; empty for other methods.</summary>
    public IReadOnlyList<double> Weights { get; init; } = [];

    /// <summary>Where the method's conditions fail on these data.</summary>
    public IReadOnlyList<string> Warnings { get; init; } = [];
}
