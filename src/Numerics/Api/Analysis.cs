using Widemean.Numerics.Execution;

namespace Widemean.Numerics;

/// <summary>Runs analyses on this machine's threads.</summary>
public static class Analysis
{
    /// <summary>Tests all features of a matrix at once.</summary>
    /// <exception cref="InputException">The data or the request cannot be used.</exception>
    public static async Task<TestReport> TestAsync(
        FeatureMatrix matrix, TestRequest request, IProgress<AnalysisProgress>? progress = null, CancellationToken cancellation = default) =>
        (TestReport)await RunAsync(ComparisonsReport.RefuseSeveral(request), matrix, threads: null, progress, cancellation).ConfigureAwait(false);

    /// <summary>Tests each of many gene sets.</summary>
    /// <exception cref="InputException">The data or the request cannot be used.</exception>
    public static async Task<ScreenReport> ScreenAsync(
        FeatureMatrix matrix, ScreenRequest request, IProgress<AnalysisProgress>? progress = null, CancellationToken cancellation = default) =>
        (ScreenReport)await RunAsync(ComparisonsReport.RefuseSeveral(request), matrix, threads: null, progress, cancellation).ConfigureAwait(false);

    /// <summary>Finds the gene sets that changed more than the other genes.</summary>
    /// <exception cref="InputException">The data or the request cannot be used.</exception>
    public static async Task<EnrichReport> EnrichAsync(
        FeatureMatrix matrix, EnrichRequest request, IProgress<AnalysisProgress>? progress = null, CancellationToken cancellation = default) =>
        (EnrichReport)await RunAsync(ComparisonsReport.RefuseSeveral(request), matrix, threads: null, progress, cancellation).ConfigureAwait(false);

    /// <summary>Tests each gene alone.</summary>
    /// <exception cref="InputException">The data or the request cannot be used.</exception>
    public static async Task<GenesReport> GenesAsync(
        FeatureMatrix matrix, GenesRequest request, IProgress<AnalysisProgress>? progress = null, CancellationToken cancellation = default) =>
        (GenesReport)await RunAsync(ComparisonsReport.RefuseSeveral(request), matrix, threads: null, progress, cancellation).ConfigureAwait(false);

    /// <summary>Runs any request.</summary>
    /// <param name="request">What to do.</param>
    /// <param name="matrix">The data; null for a request that needs none.</param>
    /// <param name="threads">The most threads to use; by default one for each processor. The report does not depend on it.</param>
    /// <param name="progress">Hears of each finished part.</param>
    /// <param name="cancellation">Stops the work.</param>
    /// <exception cref="InputException">The data or the request cannot be used.</exception>
    public static Task<AnalysisReport> RunAsync(
        AnalysisRequest request,
        FeatureMatrix? matrix,
        int? threads = null,
        IProgress<AnalysisProgress>? progress = null,
        CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(request);
        ArgumentOutOfRangeException.ThrowIfLessThan(threads ?? 1, 1, nameof(threads));
        if (request.NeedsMatrix)
        {
            ArgumentNullException.ThrowIfNull(matrix);
        }

        var runner = new ThreadRunner(matrix, threads ?? Environment.ProcessorCount, progress);
        return Task.Run(() => RunForDotNetAsync(request, matrix, runner, cancellation), cancellation);
    }

    internal static async Task<AnalysisReport> RunForDotNetAsync(
        AnalysisRequest request, FeatureMatrix? matrix, ThreadRunner runner, CancellationToken cancellation)
    {
        try
        {
            return (await request.RunAsync(matrix?.Info, runner, cancellation).ConfigureAwait(false)).SpelledIn(Dialect.DotNet);
        }
        catch (InputException fault)
        {
            fault.SpelledIn(Dialect.DotNet);
            throw;
        }
    }
}
