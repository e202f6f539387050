using Widemean.Cli.Options;
using Widemean.Numerics;

namespace Widemean.Cli.Cluster;

internal static class ClusterRun
{
    public static Task<AnalysisReport> RunAsync(string gateways, MatrixArgument? matrix, AnalysisRequest request, IProgress<AnalysisProgress>? progress, CancellationToken cancellation) =>
        throw new NotImplementedException();
}
