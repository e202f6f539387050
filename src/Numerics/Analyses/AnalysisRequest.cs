using Widemean.Numerics.Analyses;
using Widemean.Numerics.Data;
using Widemean.Numerics.Execution;

namespace Widemean.Numerics;

/// <summary>An analysis to run. The same request and matrix give the same report, on any number of threads or silos.</summary>
public abstract partial record AnalysisRequest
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

    /// <exception cref="InputException">The request cannot be used on this matrix.</exception>
    internal double CheckAndEstimateCost(MatrixInfo? matrix) => Plan(matrix).Cost;

    internal async Task<AnalysisReport> RunAsync(MatrixInfo? matrix, IPartRunner runner, CancellationToken cancellation) =>
        await Plan(matrix).RunAsync(runner, cancellation).ConfigureAwait(false) with { NamesSettings = true };

    private protected abstract IAnalysis Check(MatrixInfo? matrix);

    private protected virtual IAnalysis Plan(MatrixInfo? matrix) => Check(matrix);
}
