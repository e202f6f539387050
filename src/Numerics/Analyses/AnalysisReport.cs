using System.Text.Json.Serialization;

namespace Widemean.Numerics;

/// <summary>The outcome of an analysis.</summary>
[JsonPolymorphic(TypeDiscriminatorPropertyName = "kind")]
[JsonDerivedType(typeof(TestReport), "test")]
[JsonDerivedType(typeof(ScreenReport), "screen")]
[JsonDerivedType(typeof(SimulationReport), "simulate")]
[JsonDerivedType(typeof(CalibrationReport), "calibrate")]
[JsonDerivedType(typeof(PowerReport), "power")]
[JsonDerivedType(typeof(EnrichReport), "enrich")]
[JsonDerivedType(typeof(GenesReport), "genes")]
public abstract record AnalysisReport
{
    private protected AnalysisReport()
    {
    }

    /// <summary>What was inferred, dropped or merged, and where a method's conditions fail on these data.</summary>
    public IReadOnlyList<string> Warnings { get; init; } = [];
}
