using System.Text.Json.Serialization;

namespace Widemean.Numerics;

/// <summary>The outcome of an analysis.</summary>
public abstract partial record AnalysisReport
{
    private protected AnalysisReport()
    {
    }

    /// <summary>What was inferred, dropped or merged, and where a method's conditions fail on these data.</summary>
    public IReadOnlyList<string> Warnings { get; init; } = [];

    /// <summary>Whether its warnings may be respelled. A result that was stored without this mark keeps its words.</summary>
    [JsonInclude]
    internal bool NamesSettings { get; init; }

    internal AnalysisReport SpelledIn(Dialect dialect) => NamesSettings ? Respelled(dialect) : this;

    private protected virtual AnalysisReport Respelled(Dialect dialect) => this with { Warnings = dialect.Spell(Warnings) };
}
