namespace Widemean.Numerics;

/// <summary>The outcome of an analysis.</summary>
public abstract partial record AnalysisReport
{
    private protected AnalysisReport()
    {
    }

    /// <summary>What was inferred, dropped or merged, and where a method's conditions fail on these data.</summary>
    public IReadOnlyList<string> Warnings { get; init; } = [];

    internal virtual AnalysisReport SpelledIn(Dialect dialect) => this with { Warnings = dialect.Spell(Warnings) };
}
