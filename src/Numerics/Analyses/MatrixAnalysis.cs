using Widemean.Numerics.Data;
using Widemean.Numerics.Designs;
using Widemean.Numerics.Execution;
using Widemean.Numerics.Passes;
using Widemean.Numerics.Preparation;

namespace Widemean.Numerics.Analyses;

/// <summary>What the analyses of a matrix share. Constructing one checks all that needs no values.</summary>
internal abstract class MatrixAnalysis<TRequest> : IAnalysis
    where TRequest : MatrixRequest
{
    protected MatrixAnalysis(TRequest request, MatrixInfo matrix)
    {
        Request = request;
        Input = matrix;
        Warnings = [.. matrix.Notes];
        Resolved = DesignResolver.Resolve(request.Comparison, matrix, Warnings);
        Plan = request.PlanPreparation(Resolved, matrix);
    }

    public abstract double Cost { get; }

    public TRequest Request { get; }

    public MatrixInfo Input { get; }

    public List<string> Warnings { get; }

    public ResolvedDesign Resolved { get; }

    public Design Design => Resolved.Design;

    private MatrixPreparation Plan { get; }

    public async Task<AnalysisReport> RunAsync(IPartRunner runner, CancellationToken cancellation)
    {
        try
        {
            var preparation = await Plan.CompleteAsync(Input, runner, Warnings, cancellation).ConfigureAwait(false);
            return await ComputeAsync(preparation, runner, cancellation).ConfigureAwait(false);
        }
        catch (InputException fault)
        {
            fault.After(Warnings);
            throw;
        }
    }

    protected abstract Task<AnalysisReport> ComputeAsync(MatrixPreparation preparation, IPartRunner runner, CancellationToken cancellation);
}
