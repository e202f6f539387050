using System.Net;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using OpenTelemetry.Metrics;
using Widemean.Contracts;
using Widemean.Grains;
using Widemean.Grains.Storage;
using Widemean.Numerics;
using Widemean.Silo.Http;

namespace Widemean.Silo;

/// <summary>One silo with its HTTP port.</summary>
internal static class SiloHost
{
    /// <summary>Runs until <paramref name="stop"/>, then drains.</summary>
    /// <param name="configFile">A JSON file of settings, which the environment overrides.</param>
    /// <param name="overrides">Settings by name, which override both.</param>
    /// <param name="ready">Told where the silo listens, once it does.</param>
    /// <param name="stop">Ends the silo.</param>
    public static async Task RunAsync(string? configFile, IReadOnlyDictionary<string, string?> overrides, Action<string> ready, CancellationToken stop)
    {
        // The empty builder reads no ASPNETCORE_URLS or Kestrel section, which could open a port behind the back of the checks.
        var builder = WebApplication.CreateEmptyBuilder(new() { ContentRootPath = AppContext.BaseDirectory, ApplicationName = typeof(SiloHost).Assembly.GetName().Name });
        var configuration = ReadConfiguration(configFile, overrides);
        var (settings, node) = (Bind<SiloSettings>(configuration), Bind<NodeOptions>(configuration));
        settings.Check();
        node.Check();
        var tls = MutualTls.Load(settings.Certificate, settings.CertificateKey, settings.CertificateAuthority);
        using var data = DataDirectory.Open(settings.Data!, shared: settings.Redis is not null);
        await Clustering.CheckAsync(settings).WaitAsync(stop);

        // File writes and finishing steps block pool threads, and membership probes must not wait for the pool to grow.
        ThreadPool.GetMinThreads(out var workers, out var completions);
        ThreadPool.SetMinThreads(Math.Max(workers, Environment.ProcessorCount + 16), completions);

        AddLogging(builder.Logging, configuration);
        builder.UseOrleans(silo => Clustering.Configure(silo.AddWidemeanGrains(node, new FileStore(data.Root)), settings, data.Id, tls));
        builder.WebHost.UseKestrelCore().ConfigureKestrel(kestrel =>
        {
            kestrel.AddServerHeader = false;
            kestrel.Listen(settings.HttpIp(), settings.HttpPort, listen => _ = settings.Https ? listen.UseHttps(tls!.Certificate) : listen);
        });
        builder.Services
            .AddSingleton(settings)
            .AddSingleton<IHostLifetime, CallersLifetime>()
            .Configure<HostOptions>(host => host.ShutdownTimeout = settings.DrainTimeout)
            .AddHttpApi()
            .AddOpenTelemetry()
            .WithMetrics(metrics => metrics.AddMeter(ClusterMetrics.MeterName, "System.Runtime", "Microsoft.AspNetCore.Hosting").AddPrometheusExporter());

        await using var app = builder.Build();
        app.MapHttpApi();
        await app.StartAsync(stop);
        var http = $"{(settings.Https ? "https" : "http")}://{new IPEndPoint(settings.HttpIp(), settings.HttpPort)}";
        ready($"Ready: gateway {new IPEndPoint(settings.OrleansIp(), settings.GatewayPort)}, HTTP {http}");
        await app.WaitForShutdownAsync(stop);
    }

    private static IConfigurationRoot ReadConfiguration(string? file, IReadOnlyDictionary<string, string?> overrides)
    {
        var sources = new ConfigurationBuilder().AddInMemoryCollection(new Dictionary<string, string?>
        {
            ["Logging:LogLevel:Default"] = "Warning",
            ["Logging:LogLevel:Orleans.Runtime.Silo"] = "Error",
            ["Logging:LogLevel:Widemean"] = "Information",
            ["Logging:Console:FormatterName"] = Console.IsErrorRedirected ? "json" : "simple",
        });
        try
        {
            return (file is null ? sources : sources.AddJsonFile(Path.GetFullPath(file)))
                .AddEnvironmentVariables()
                .AddInMemoryCollection(overrides.Select(setting => KeyValuePair.Create($"{SiloSettings.Section}:{setting.Key}", setting.Value)))
                .Build();
        }
        catch (Exception fault) when (fault is IOException or InvalidDataException or UnauthorizedAccessException or ArgumentException)
        {
            throw new InputException($"Cannot read the configuration '{file}': {fault.GetBaseException().Message}", fault);
        }
    }

    private static T Bind<T>(IConfiguration configuration)
        where T : new()
    {
        // A misspelt limit or token that was ignored would leave the silo more open than its operator thinks.
        string[] known = [.. new[] { typeof(SiloSettings), typeof(NodeOptions), typeof(Client.WidemeanClientOptions) }.SelectMany(type => type.GetProperties()).Select(setting => setting.Name).Distinct()];
        var section = configuration.GetSection(SiloSettings.Section);
        if (section.GetChildren().FirstOrDefault(setting => !known.Contains(setting.Key, StringComparer.OrdinalIgnoreCase)) is { Key: var unknown })
        {
            throw new InputException($"There is no setting '{unknown}'. {Wording.Choices(unknown, "settings", known)}");
        }

        try
        {
            return section.Get<T>() ?? new();
        }
        catch (InvalidOperationException fault)
        {
            throw new InputException(fault.Message, fault);
        }
    }

    private static void AddLogging(ILoggingBuilder logging, IConfiguration configuration) => logging
        .AddSimpleConsole(simple => (simple.SingleLine, simple.TimestampFormat) = (true, "HH:mm:ss "))
        .AddJsonConsole(json => (json.UseUtcTimestamp, json.TimestampFormat) = (true, "yyyy-MM-dd'T'HH:mm:ss.fff'Z'"))
        .AddConfiguration(configuration.GetSection("Logging"))
        .AddConsole(console => (console.LogToStandardErrorThreshold, console.FormatterName) = (LogLevel.Trace, configuration["Logging:Console:FormatterName"]));

    /// <summary>Leaves signals to the caller, who passes them on as a cancellation.</summary>
    private sealed class CallersLifetime : IHostLifetime
    {
        public Task WaitForStartAsync(CancellationToken cancellationToken) => Task.CompletedTask;

        public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;
    }
}
