using System.Globalization;
using System.Net;
using System.Text.Json;
using Widemean.Contracts;
using Widemean.Numerics;

namespace Widemean.Client.Links;

/// <summary>A link through the HTTP API, in plain short requests that pass any proxy.</summary>
internal sealed class HttpLink : IClusterLink
{
    private readonly HttpClient _http;
    private readonly FirstContact _contact;
    private volatile bool _isReached;

    public HttpLink(WidemeanClientOptions options)
    {
        if (!Uri.TryCreate(options.Gateways.Trim().TrimEnd('/') + "/v1/", UriKind.Absolute, out var api)
            || options.Gateways.Contains(',', StringComparison.Ordinal) || api.UserInfo.Length + api.Query.Length + api.Fragment.Length > 0)
        {
            throw new InputException("A cluster's URL is one address with no user or query, such as https://widemean.example.org.");
        }

        if (options.Token is { } token && token.AsSpan().ContainsAnyExceptInRange('!', '~'))
        {
            throw new InputException("A token has only ASCII characters, and no spaces.");
        }

        // A redirect would turn a PUT into a GET, or drop the token.
        var handler = new SocketsHttpHandler
        {
            AllowAutoRedirect = false,
            ConnectTimeout = TimeSpan.FromSeconds(10),
            PooledConnectionLifetime = TimeSpan.FromMinutes(1),
        };
        if (options.CertificateAuthority is not null)
        {
            handler.SslOptions.CertificateChainPolicy = MutualTls.Trusting(MutualTls.LoadAuthorities(options.CertificateAuthority));
        }

        _http = new(handler) { BaseAddress = api, Timeout = TimeSpan.FromMinutes(5) };
        _http.DefaultRequestHeaders.Authorization = options.Token is null ? null : new("Bearer", options.Token);
        _contact = new(options);
    }

    public static bool IsUrl(string gateways) =>
        gateways.StartsWith("http://", StringComparison.OrdinalIgnoreCase) || gateways.StartsWith("https://", StringComparison.OrdinalIgnoreCase);

    public async Task ConnectAsync()
    {
        for (var started = TimeProvider.System.GetTimestamp(); !_isReached;)
        {
            try
            {
                using var patience = new CancellationTokenSource(FirstContact.LongestSilence);
                using var answer = await _http.GetAsync(new Uri("client", UriKind.Relative), patience.Token).ConfigureAwait(false);
                _isReached = answer.StatusCode == HttpStatusCode.NoContent ? true : throw await RefusalAsync(answer).ConfigureAwait(false);
            }
            catch (HttpRequestException fault) when (fault.HttpRequestError == HttpRequestError.ConnectionError && _contact.MayWait(started))
            {
                await Task.Delay(FirstContact.Pause).ConfigureAwait(false);
            }
            catch (OperationCanceledException fault)
            {
                throw _contact.Failure("No answer comes in time.", fault);
            }
            catch (HttpRequestException fault)
            {
                throw _contact.Failure($"{fault.GetBaseException().Message.TrimEnd('.')}.", fault);
            }
        }
    }

    public Task AddBlockAsync(string matrixId, int index, long offset, int samples, byte[] values) => SendAsync(
        HttpMethod.Put, string.Create(CultureInfo.InvariantCulture, $"client/matrices/{matrixId}/blocks/{index}?offset={offset}&samples={samples}"), values);

    public Task AddIdsAsync(string matrixId, int page, byte[] ids) =>
        SendAsync(HttpMethod.Put, string.Create(CultureInfo.InvariantCulture, $"client/matrices/{matrixId}/ids/{page}"), ids);

    public Task SealAsync(string matrixId, byte[] manifest) => SendAsync(HttpMethod.Put, $"client/matrices/{matrixId}/manifest", manifest);

    public Task<DatasetInfo> NameAsync(string name, string matrixId) => CallAsync<DatasetInfo>(HttpMethod.Put, $"client/matrices/{matrixId}/names/{name}");

    public Task AbandonAsync(string matrixId) => SendAsync(HttpMethod.Delete, $"client/matrices/{matrixId}");

    public Task<DatasetInfo[]> ListDatasetsAsync() => CallAsync<DatasetInfo[]>(HttpMethod.Get, "client/datasets");

    public Task<IReadOnlyList<string>?> FeatureIdsAsync(string name) => CallAsync<IReadOnlyList<string>?>(HttpMethod.Get, $"client/datasets/{name}/ids");

    public Task<bool> RemoveDatasetAsync(string name) => CallAsync<bool>(HttpMethod.Delete, $"client/datasets/{name}");

    public Task<JobInfo> SubmitAsync(string jobId, Submission submission)
    {
        var query = submission.Dataset is { } name ? $"?dataset={name}" : submission.MatrixId is { } id ? $"?matrix={id}" : "";
        return CallAsync<JobInfo>(HttpMethod.Put, $"client/jobs/{jobId}{query}", submission.Request);
    }

    public Task<JobInfo> WatchAsync(string jobId, TimeSpan wait) =>
        CallAsync<JobInfo>(HttpMethod.Get, string.Create(CultureInfo.InvariantCulture, $"client/jobs/{jobId}?wait={wait.TotalSeconds:F3}"));

    public Task<byte[]> ResultAsync(string jobId) => SendAsync(HttpMethod.Get, $"client/jobs/{jobId}/report");

    public Task<JobInfo> CancelAsync(string jobId) => CallAsync<JobInfo>(HttpMethod.Delete, $"client/jobs/{jobId}");

    public Task<JobInfo[]> ListJobsAsync(int limit) =>
        CallAsync<JobInfo[]>(HttpMethod.Get, string.Create(CultureInfo.InvariantCulture, $"client/jobs?limit={limit}"));

    public ValueTask DisposeAsync()
    {
        _http.Dispose();
        return ValueTask.CompletedTask;
    }

    private static async Task<ClusterException> FaultAsync(HttpResponseMessage answer)
    {
        var fault = HttpStatuses.FaultOf(answer.StatusCode);
        if (answer.Content.Headers.ContentType?.MediaType == "application/problem+json")
        {
            try
            {
                var problem = ClusterJson.Read<Problem>(await answer.Content.ReadAsByteArrayAsync().ConfigureAwait(false));
                return new(fault, problem.Detail ?? answer.StatusCode.ToString());
            }
            catch (JsonException)
            {
                // Then it is no silo's answer either.
            }
        }

        var kind = fault == ClusterFault.NotFound ? ClusterFault.Unavailable : fault;
        return new(kind, string.Create(CultureInfo.InvariantCulture, $"A server that is no silo, such as a proxy, answers with {(int)answer.StatusCode}."));
    }

    private async Task<Exception> RefusalAsync(HttpResponseMessage answer) => answer.StatusCode switch
    {
        HttpStatusCode.Unauthorized => new InputException("The cluster needs its token, and none or another was given (the setting Token or TokenFile)."),
        HttpStatusCode.NotFound => _contact.Failure("No silo of this release serves that URL."),
        _ => _contact.Failure((await FaultAsync(answer).ConfigureAwait(false)).Message),
    };

    private async Task<T> CallAsync<T>(HttpMethod method, string route, byte[]? body = null) =>
        ClusterJson.Read<T>(await SendAsync(method, route, body).ConfigureAwait(false));

    private async Task<byte[]> SendAsync(HttpMethod method, string route, byte[]? body = null)
    {
        using var request = new HttpRequestMessage(method, route) { Content = body is null ? null : new ByteArrayContent(body) };

        // So that a refusal of a large body is heard, and not taken for a broken connection.
        request.Headers.ExpectContinue = body?.Length > 1 << 20;
        try
        {
            using var answer = await _http.SendAsync(request).ConfigureAwait(false);
            return answer.IsSuccessStatusCode
                ? await answer.Content.ReadAsByteArrayAsync().ConfigureAwait(false)
                : throw await FaultAsync(answer).ConfigureAwait(false);
        }
        catch (HttpRequestException fault)
        {
            throw new ClusterException(ClusterFault.Unavailable, fault.Message, fault);
        }
    }

    private sealed record Problem(string? Detail);
}
