using System.Net;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Server.Kestrel.Https;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using OpenTelemetry.Metrics;
using Widemean.Contracts;
using Widemean.Grains;
using Widemean.Grains.Memory;
using Widemean.Grains.Storage;
using Widemean.Silo.Http;
using Widemean.Silo.Membership;
using Widemean.Silo.Storage;

namespace Widemean.Silo;

/// <summary>One silo with its HTTP port, which answers whether or not the silo is in a cluster.</summary>
internal static class SiloHost
{
    /// <summary>Runs until <paramref name="stop"/>, then drains.</summary>
    /// <param name="configFile">A JSON file of settings, which the environment overrides.</param>
    /// <param name="overrides">Settings by name, which override both.</param>
    /// <param name="ready">Told where the silo listens, once it does.</param>
    /// <param name="stop">Ends the silo.</param>
    public static async Task RunAsync(string? configFile, IReadOnlyDictionary<string, string?> overrides, Action<string> ready, CancellationToken stop)
    {
        var configuration = SiloConfiguration.Read(configFile, overrides);
        var settings = SiloConfiguration.Bind<SiloSettings>(configuration);
        var node = SiloConfiguration.Bind<NodeOptions>(configuration);
        settings.Check();
        node.Check();
        Stores.CheckEndpointIsUsed(settings.S3Endpoint, settings.Data!);
        using var doorman = new Doorman(settings.GatewayEndPoint());
        doorman.Hold();
        var tls = MutualTls.Load(settings.Certificate, settings.CertificateKey, settings.CertificateAuthority);
        using var store = Stores.Open(settings.Data!, settings.S3Endpoint);
        var (storeId, claim) = await Stores.PrepareAsync(store, settings.Data!, shared: settings.Redis is not null).WaitAsync(stop);
        using var directoryClaim = claim;
        Doorman.Listen(new(settings.OrleansIp(), settings.SiloPort), "--silo-port").Dispose();
        Doorman.Listen(new(settings.HttpIp(), settings.HttpPort), "--http-port").Dispose();
        var serviceId = Clustering.ServiceIdOf(storeId);
        await using var rendezvous = settings.Redis is null ? null : await Rendezvous.ConnectAsync(settings.Redis, serviceId).WaitAsync(stop);
        var clustering = new Clustering(settings, serviceId, rendezvous, tls);

        // File writes and finishing steps block pool threads, and membership probes must not wait for the pool to grow.
        ThreadPool.GetMinThreads(out var workers, out var completions);
        ThreadPool.SetMinThreads(Math.Max(workers, Environment.ProcessorCount + 16), completions);

        var memory = new SiloMemory(node);
        var builder = CreateBuilder(configuration, settings, tls);
        builder.Services
            .AddSingleton(node)
            .AddSingleton(memory)
            .AddSingleton(new RequestJson(node.MaxReplicates))
            .AddSingleton(services => new Member(settings, clustering, store, doorman, AddGrains, services.GetRequiredService<ILoggerFactory>()));
        await using var app = builder.Build();
        await ServeAsync(app, settings, ready, stop);

        void AddGrains(ISiloBuilder silo, IStore leased) => silo.AddWidemeanGrains(node, leased, memory);
    }

    private static WebApplicationBuilder CreateBuilder(IConfiguration configuration, SiloSettings settings, MutualTls? tls)
    {
        // The empty builder reads no ASPNETCORE_URLS or Kestrel section, which could open a port behind the back of the checks.
        var builder = WebApplication.CreateEmptyBuilder(new()
        {
            ContentRootPath = AppContext.BaseDirectory,
            ApplicationName = typeof(SiloHost).Assembly.GetName().Name,
        });
        SiloConfiguration.AddLogging(builder.Logging, configuration);
        builder.WebHost.UseKestrelCore().ConfigureKestrel(kestrel =>
        {
            kestrel.AddServerHeader = false;

            // A piped upload may start late or pause; UploadTimeout alone says for how long.
            kestrel.Limits.MinRequestBodyDataRate = null;
            kestrel.Listen(settings.HttpIp(), settings.HttpPort, listen =>
            {
                if (settings.Https)
                {
                    listen.UseHttps(new HttpsConnectionAdapterOptions { ServerCertificate = tls!.Certificate, ServerCertificateChain = tls.Intermediates });
                }
            });
        });
        builder.Services
            .AddSingleton(settings)
            .AddSingleton<IHostLifetime, CallersLifetime>()
            .Configure<HostOptions>(host => host.ShutdownTimeout = settings.DrainTimeout)
            .AddHttpApi()
            .AddOpenTelemetry()
            .WithMetrics(metrics => metrics
                .AddMeter(ClusterMetrics.MeterName, "Microsoft.Orleans", "System.Runtime", "Microsoft.AspNetCore.Hosting")
                .AddPrometheusExporter());
        return builder;
    }

    private static async Task ServeAsync(WebApplication app, SiloSettings settings, Action<string> ready, CancellationToken stop)
    {
        using var leave = new CancellationTokenSource();
        using var hurry = new CancellationTokenSource();
        var member = app.Services.GetRequiredService<Member>();
        var membership = Task.Run(() => member.RunAsync(leave.Token, hurry.Token), CancellationToken.None);
        try
        {
            app.MapHttpApi();
            await app.StartAsync(stop);
            if (await Task.WhenAny(member.Joined, membership).WaitAsync(stop) == member.Joined)
            {
                var http = $"{(settings.Https ? "https" : "http")}://{new IPEndPoint(settings.HttpIp(), settings.HttpPort)}";
                ready($"Ready: gateway {settings.GatewayEndPoint()}, HTTP {http}");
                await membership.WaitAsync(stop).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            }
        }
        finally
        {
            // The HTTP requests finish first, because they need the silo.
            hurry.CancelAfter(settings.DrainTimeout);
            await app.StopAsync(hurry.Token);
            await leave.CancelAsync();
            await membership;
        }
    }
}
