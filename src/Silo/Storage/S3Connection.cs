using System.Net;
using System.Net.Sockets;
using Amazon.Runtime;
using Amazon.S3;
using Widemean.Contracts;
using Widemean.Grains.Storage;
using Widemean.Numerics;

namespace Widemean.Silo.Storage;

/// <summary>Calls S3 with the SDK's usual credentials and a deadline, and tells a server that is away from one that refuses.</summary>
internal sealed class S3Connection : IDisposable
{
    private const int Attempts = 3;
    private const double SlowestBytesPerSecond = 1e6;

    private static readonly TimeSpan TimeToAnswer = TimeSpan.FromSeconds(20);

    private readonly AmazonS3Client _client;

    public S3Connection(string? endpoint)
    {
        // The SDK's default checksums are unknown to many other servers, and each value carries its own.
        var config = new AmazonS3Config
        {
            RetryMode = RequestRetryMode.Standard,
            MaxErrorRetry = 1,
            RequestChecksumCalculation = RequestChecksumCalculation.WHEN_REQUIRED,
            ResponseChecksumValidation = ResponseChecksumValidation.WHEN_REQUIRED,
        };
        if (endpoint is not null)
        {
            config.ServiceURL = Uri.TryCreate(endpoint, UriKind.Absolute, out var url) && url.Scheme is "http" or "https"
                ? endpoint
                : throw new InputException($"--s3-endpoint needs a URL, such as https://s3.example.org, not '{endpoint}'.");
            config.ForcePathStyle = true;
            config.AuthenticationRegion = Environment.GetEnvironmentVariable("AWS_REGION") ?? "us-east-1";
        }

        try
        {
            _client = new(config);
        }
        catch (AmazonClientException fault)
        {
            throw new InputException("S3 needs a region: set AWS_REGION, or give --s3-endpoint.", fault);
        }
    }

    public static TimeSpan TimeFor(long bytes) => TimeToAnswer + TimeSpan.FromSeconds(bytes / SlowestBytesPerSecond);

    /// <summary>Runs a call, which may move its deadline. The SDK repeats a request, but not an answer that breaks off, nor a conflict.</summary>
    public async Task<T> CallAsync<T>(Func<IAmazonS3, CancellationTokenSource, Task<T>> call)
    {
        for (var attempt = 1; ; attempt++)
        {
            using var deadline = new CancellationTokenSource(TimeToAnswer);
            try
            {
                return await Task.Run(() => call(_client, deadline));
            }
            catch (Exception fault) when (attempt < Attempts && fault is HttpIOException or AmazonS3Exception { StatusCode: HttpStatusCode.Conflict })
            {
                await Task.Delay(100 * attempt);
            }
            catch (Exception fault) when (Explain(fault) is { } known)
            {
                throw known;
            }
        }
    }

    public void Dispose() => _client.Dispose();

    private static Exception? Explain(Exception fault) => fault switch
    {
        UnreadableFileException => null,
        DeleteObjectsException partly => new IOException($"The object store refuses to delete ({partly.Response.DeleteErrors[0].Code}).", fault),
        AmazonServiceException { ErrorCode: "NoSuchBucket" } => Outage(ClusterFault.Storage, "The object store has no such bucket."),

        // Credentials expire and are renewed, so jobs wait for that too.
        AmazonServiceException refusal when (int)refusal.StatusCode is 401 or 403 || refusal.ErrorCode == "ExpiredToken" =>
            Outage(ClusterFault.Storage, $"The object store refuses the credentials ({refusal.ErrorCode})."),
        AmazonServiceException refusal when IsFinal(refusal) =>
            new IOException($"The object store refuses a request ({refusal.ErrorCode}: {refusal.Message.TrimEnd('.')}).", fault),
        AmazonClientException when fault.Message.Contains("credentials", StringComparison.OrdinalIgnoreCase) =>
            Outage(ClusterFault.Storage, "There are no credentials for the object store. Set AWS_ACCESS_KEY_ID and AWS_SECRET_ACCESS_KEY, or a role."),
        OperationCanceledException or TimeoutException => Outage(ClusterFault.Unavailable, "The object store does not answer in time."),
        AmazonServiceException or AmazonClientException or HttpRequestException or SocketException or IOException =>
            Outage(ClusterFault.Unavailable, $"The object store does not answer ({fault.GetBaseException().Message.TrimEnd('.')})."),
        _ => null,
    };

    private static bool IsFinal(AmazonServiceException refusal) =>
        (int)refusal.StatusCode is (>= 300 and < 500 and not (408 or 409 or 429)) or 501 or 507 && refusal.ErrorCode != "RequestTimeout";

    // Without the SDK's exception inside, which no client could read.
    private static ClusterException Outage(ClusterFault kind, string message) => new(kind, message) { IsOutage = true };
}
