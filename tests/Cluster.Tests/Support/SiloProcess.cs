using System.Globalization;
using System.Net;
using System.Text;
using System.Text.Json;
using Widemean.Contracts;

namespace Widemean.Cluster.Tests.Support;

/// <summary><c>widemean silo</c> on loopback. It can be killed, and started again on the same ports.</summary>
internal sealed class SiloProcess : IDisposable
{
    private readonly int _firstPort = Ports.Free(3);
    private readonly string[] _options;

    public SiloProcess(params string[] options)
    {
        _options = [.. options, "--silo-port", $"{_firstPort}", "--gateway-port", $"{_firstPort + 1}", "--http-port", $"{HttpPort}"];
        Http = NewHttpClient();
    }

    public Child Process { get; private set; }

    public HttpClient Http { get; }

    public int HttpPort => _firstPort + 2;

    public string Address => $"127.0.0.1:{_firstPort}";

    public string Gateway => $"127.0.0.1:{_firstPort + 1}";

    public string Url => $"http://127.0.0.1:{HttpPort}";

    /// <summary>A command that the silo's own command is appended to.</summary>
    public string[] Launcher { get; init; } = [];

    /// <summary>The build that runs.</summary>
    public string[] Tool { get; set; } = Child.Widemean;

    public HttpClient NewHttpClient() => new(new SocketsHttpHandler { UseProxy = false }) { BaseAddress = new(Url), Timeout = Eventually.Limit };

    public async Task<SiloProcess> StartAsync(params (string Name, object Value)[] settings)
    {
        await Launch(settings).SaysAsync("Ready");
        return this;
    }

    /// <summary>Starts the process, and waits for nothing.</summary>
    public Child Launch(params (string Name, object Value)[] settings)
    {
        Process?.Dispose();
        (string Name, object Value)[] all = [("ProbeTimeout", "00:00:02"), ("Threads", 1), .. settings];
        return Process = new([.. Launcher, .. Tool, "silo", .. _options], [.. all.Select(setting => ($"Widemean__{setting.Name}", setting.Value))]);
    }

    public async Task<HttpStatusCode> StatusAsync(string route)
    {
        using var response = await Http.GetAsync(route);
        return response.StatusCode;
    }

    public Task LogsAsync(string text, int times = 1) => Eventually.TrueAsync(() => Process.Error.AsSpan().Count(text) >= times, $"{text} in the log");

    /// <summary>The value of one of our metrics; zero before its first measurement.</summary>
    public async Task<double> MetricAsync(string name)
    {
        // The exporter answers from a cache that lasts 300 ms.
        await Task.Delay(350);
        return (await Http.GetStringAsync("/metrics")).Split('\n')
            .Where(line => line.StartsWith($"widemean_{name}{{", StringComparison.Ordinal))
            .Sum(line => double.Parse(line.Split("} ")[1].Split(' ')[0], CultureInfo.InvariantCulture));
    }

    public void Dispose()
    {
        Process?.Dispose();
        Http.Dispose();
    }
}

internal static class HttpCalls
{
    public static Task<HttpResponseMessage> PutFileAsync(this HttpClient http, string route, string path) =>
        http.PutAsync(route, new ByteArrayContent(File.ReadAllBytes(path)));

    /// <summary>Stores the example as the dataset and sheet flu, and the sets go.</summary>
    public static async Task PutFluAsync(this HttpClient http)
    {
        (await http.PutFileAsync("/v1/sample-sheets/flu", Locations.Flu("samples.tsv"))).EnsureSuccessStatusCode();
        (await http.PutFileAsync("/v1/gene-sets/go", Locations.Flu("go_bp.gmt"))).EnsureSuccessStatusCode();
        (await http.PutFileAsync("/v1/datasets/flu", Locations.Flu("expression.tsv"))).EnsureSuccessStatusCode();
    }

    public static Task<HttpResponseMessage> PostJobAsync(this HttpClient http, string json, string? key = null)
    {
        var request = new HttpRequestMessage(HttpMethod.Post, "/v1/jobs") { Content = new StringContent(json, Encoding.UTF8, "application/json") };
        if (key is not null)
        {
            request.Headers.Add("Idempotency-Key", key);
        }

        return http.SendAsync(request);
    }

    public static async Task<T> ReadAsync<T>(this Task<HttpResponseMessage> call, HttpStatusCode expected = HttpStatusCode.OK)
    {
        using var response = await call;
        var body = await response.Content.ReadAsByteArrayAsync();
        Assert.True(response.StatusCode == expected, $"{response.StatusCode}: {Encoding.UTF8.GetString(body)}");
        return ClusterJson.Read<T>(body);
    }

    /// <summary>Asserts problem details with this status, whose text holds <paramref name="phrase"/>.</summary>
    public static async Task<HttpResponseMessage> FailsAsync(this Task<HttpResponseMessage> call, HttpStatusCode expected, string phrase)
    {
        var response = await call;
        var body = await response.Content.ReadAsStringAsync();
        Assert.True(response.StatusCode == expected, $"{response.StatusCode}: {body}");
        Assert.Equal("application/problem+json", response.Content.Headers.ContentType?.MediaType);
        Assert.Contains(phrase, JsonDocument.Parse(body).RootElement.GetProperty("detail").GetString(), StringComparison.Ordinal);
        return response;
    }
}
