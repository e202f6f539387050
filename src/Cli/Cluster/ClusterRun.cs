using Widemean.Cli.Options;
using Widemean.Client;
using Widemean.Client.Links;
using Widemean.Formats.Reading;
using Widemean.Numerics;

namespace Widemean.Cli.Cluster;

/// <summary>Runs a command's analysis on a cluster. No other code on the way of a local run names a type of the client, so that loads no Orleans.</summary>
internal static class ClusterRun
{
    private const string DatasetPrefix = "dataset:";

    public static async Task<AnalysisReport> RunAsync(
        string gateways, MatrixArgument? matrix, AnalysisRequest request, IProgress<AnalysisProgress>? progress, CancellationToken cancellation)
    {
        await using var client = Connect(gateways);
        return await (matrix is null || matrix.Path.StartsWith(DatasetPrefix, StringComparison.Ordinal)
            ? client.RunAsync(DatasetName(matrix), request, progress, cancellation)
            : client.RunOnFileAsync(() => MatrixFile.Open(matrix.Path, matrix.Options), request, progress, cancellation));
    }

    /// <summary>The ids of a dataset, or of a file that can be read twice; null for a pipe.</summary>
    public static IReadOnlyList<string>? FeatureIds(string gateways, MatrixArgument matrix, CancellationToken cancellation)
    {
        if (matrix.Path.StartsWith(DatasetPrefix, StringComparison.Ordinal))
        {
            return StoredIdsAsync(gateways, DatasetName(matrix)!, cancellation).GetAwaiter().GetResult();
        }

        if (matrix.Path == "-" || matrix.Path.StartsWith("/dev/", StringComparison.Ordinal) || new FileInfo(matrix.Path) is { Exists: true, Length: 0 })
        {
            return null;
        }

        using var file = MatrixFile.Open(matrix.Path, matrix.Options);
        _ = file.ReadBlocks(cancellation).Count();
        return file.Info.FeatureIds;
    }

    /// <summary>The certificate and the token come from the environment, under the names that a silo uses for its own.</summary>
    public static WidemeanClient Connect(string gateways) => new(new WidemeanClientOptions
    {
        Gateways = gateways,
        WaitForListener = TimeSpan.FromSeconds(1.5),
        Token = Setting("TokenFile") is { } file && HttpLink.IsUrl(gateways) ? ReadToken(file) : Setting(nameof(WidemeanClientOptions.Token)),
        Certificate = Setting(nameof(WidemeanClientOptions.Certificate)),
        CertificateKey = Setting(nameof(WidemeanClientOptions.CertificateKey)),
        CertificateAuthority = Setting(nameof(WidemeanClientOptions.CertificateAuthority)),
    })
    {
        Dialect = Dialect.CommandLine,
    };

    private static async Task<IReadOnlyList<string>?> StoredIdsAsync(string gateways, string dataset, CancellationToken cancellation)
    {
        await using var client = Connect(gateways);
        return await client.FeatureIdsAsync(dataset, cancellation);
    }

    private static string? Setting(string name) => Environment.GetEnvironmentVariable($"Widemean__{name}") is { Length: > 0 } value ? value : null;

    private static string ReadToken(string path)
    {
        try
        {
            return File.ReadAllText(path).Trim();
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            throw new InputException($"Cannot read the token: {fault.Message}", fault);
        }
    }

    private static string? DatasetName(MatrixArgument? matrix) =>
        matrix?.Options is null or { IdColumn: null, Sheet: null, SamplesIn: SampleLayout.Auto, Layer: null, Pseudobulk: [] }
            ? matrix?.Path[DatasetPrefix.Length..]
            : throw new InputException(
                "--id-column, --samples-in, --sheet, --layer and --pseudobulk say how to read a file. For a dataset, give them to 'datasets add'.");
}
