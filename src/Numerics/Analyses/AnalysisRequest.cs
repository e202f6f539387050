using System.Text.Json.Serialization;
using Widemean.Numerics.Data;
using Widemean.Numerics.Execution;

namespace Widemean.Numerics;

/// <summary>An analysis to run. The same request and matrix give the same report, on any number of threads or silos.</summary>
[JsonPolymorphic(TypeDiscriminatorPropertyName = "kind")]
[JsonDerivedType(typeof(TestRequest), "test")]
[JsonDerivedType(typeof(ScreenRequest), "screen")]
[JsonDerivedType(typeof(SimulationRequest), "simulate")]
[JsonDerivedType(typeof(CalibrationRequest), "calibrate")]
[JsonDerivedType(typeof(PowerRequest), "power")]
[JsonDerivedType(typeof(EnrichRequest), "enrich")]
[JsonDerivedType(typeof(GenesRequest), "genes")]
public abstract record AnalysisRequest
{
    private protected AnalysisRequest()
    {
    }

    /// <summary>The seed from which all random streams derive.</summary>
    public long Seed { get; init; } = 1;

    /// <summary>Whether to gather what the figures of an HTML report need. It changes no result.</summary>
    public bool Figures { get; init; }

    internal virtual bool NeedsMatrix => true;

    /// <summary>Whether its output names the collection of a set even where there is only one.</summary>
    internal virtual bool NamesCollections => false;

    /// <summary>
    /// Checks all that can be checked without the values, throwing <see cref="InputException"/>,
    /// and gives a rough count of the floating-point operations that the analysis needs.
    /// </summary>
    internal abstract double CheckAndEstimateCost(MatrixInfo? matrix);

    internal abstract Task<AnalysisReport> RunAsync(MatrixInfo? matrix, IPartRunner runner, CancellationToken cancellation);
}
