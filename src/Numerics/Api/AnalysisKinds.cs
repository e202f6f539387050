using System.Text.Json.Serialization;

namespace Widemean.Numerics;

// The name of each analysis in JSON. With it, a request travels to a cluster and over HTTP, and its report is stored.

[JsonPolymorphic(TypeDiscriminatorPropertyName = "kind")]
[JsonDerivedType(typeof(TestRequest), "test")]
[JsonDerivedType(typeof(ScreenRequest), "screen")]
[JsonDerivedType(typeof(SimulationRequest), "simulate")]
[JsonDerivedType(typeof(CalibrationRequest), "calibrate")]
[JsonDerivedType(typeof(PowerRequest), "power")]
[JsonDerivedType(typeof(EnrichRequest), "enrich")]
[JsonDerivedType(typeof(GenesRequest), "genes")]
public abstract partial record AnalysisRequest;

[JsonPolymorphic(TypeDiscriminatorPropertyName = "kind")]
[JsonDerivedType(typeof(TestReport), "test")]
[JsonDerivedType(typeof(ScreenReport), "screen")]
[JsonDerivedType(typeof(SimulationReport), "simulate")]
[JsonDerivedType(typeof(CalibrationReport), "calibrate")]
[JsonDerivedType(typeof(PowerReport), "power")]
[JsonDerivedType(typeof(EnrichReport), "enrich")]
[JsonDerivedType(typeof(GenesReport), "genes")]
[JsonDerivedType(typeof(ComparisonsReport), "comparisons")]
public abstract partial record AnalysisReport;
