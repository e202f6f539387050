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

    /// <summary>The permutation p-value, where one was asked for and the method has one.</summary>
    public PermutationResult? Permutation { get; init; }

    /// <summary>The quantities of the method's paper by name, such as <c>beta</c> and <c>df</c>.</summary>
    public IReadOnlyDictionary<string, double> Details { get; init; } = new Dictionary<string, double>();

    /// <summary>The weights of the chi-square mixture that is the null distribution of <c>fa</c>; empty for other methods.</summary>
    public IReadOnlyList<double> Weights { get; init; } = [];

    /// <summary>For <c>adaptive</c>, the part with the smallest p-value: <c>scaled</c>, <c>unscaled</c> or <c>sparse</c>.</summary>
    public string? CarriedBy { get; init; }

    /// <summary>Where the method's conditions fail on these data.</summary>
    public IReadOnlyList<string> Warnings { get; init; } = [];
}

/// <summary>A p-value from rearranging the labels.</summary>
public sealed record PermutationResult
{
    /// <summary>The share of arrangements, the observed one included, whose statistic is at least the observed one.</summary>
    public required double PValue { get; init; }

    /// <summary>The Monte-Carlo standard error of <see cref="PValue"/>; zero where all arrangements were tried.</summary>
    public required double StandardError { get; init; }

    /// <summary>How many arrangements were tried.</summary>
    public required int Arrangements { get; init; }
}
