using Widemean.Numerics.Execution;

namespace Widemean.Numerics.Analyses;

/// <summary>A request that has been checked as far as it can be without the values.</summary>
internal interface IAnalysis
{
    /// <summary>A rough count of the floating-point operations that it needs.</summary>
    double Cost { get; }

    Task<AnalysisReport> RunAsync(IPartRunner runner, CancellationToken cancellation);
}
