namespace Widemean.Numerics;

/// <summary>How far the current stage of an analysis has come.</summary>
/// <param name="Stage">What is being done, in a few words.</param>
/// <param name="Done">The finished parts of this stage.</param>
/// <param name="Total">All parts of this stage.</param>
public readonly record struct AnalysisProgress(string Stage, int Done, int Total);
