using System.Collections.Concurrent;
using System.Diagnostics.CodeAnalysis;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Orleans.Configuration;
using Orleans.TestingHost;
using Widemean.Client;
using Widemean.Contracts;
using Widemean.Grains;
using Widemean.Grains.Silos;
using Widemean.Grains.Storage;

namespace Widemean.Cluster.Tests.Support;

/// <summary>Silos of Orleans' testing host in this process, with real gateways on loopback, so that the command line can call them.</summary>
[SuppressMessage("Design", "CA1001", Justification = "xunit calls DisposeAsync.")]
public class TestSilos : IAsyncLifetime
{
    private static readonly ConcurrentDictionary<string, TestSilos> ByFolder = new();

    private readonly TempFolder _folder = new();

    public TestSilos() => Store = new(new FileStore(Data));

    internal int Count { get; init; } = 3;

    internal NodeOptions Options { get; init; } = new() { Threads = 1 };

    /// <summary>Runs on a silo before each call that it takes, and may throw in its place.</summary>
    internal Action<IIncomingGrainCallContext> BeforeCall { get; init; } = _ => { };

    internal FillableStore Store { get; }

    internal TestCluster Cluster { get; private set; }

    internal WidemeanClient Client { get; private set; }

    internal string Data => _folder.Root;

    internal string Gateways => Cluster.Primary.GatewayAddress.Endpoint.ToString();

    private IEnumerable<Roster> Rosters => Cluster.GetActiveSilos().Select(silo => ((InProcessSiloHandle)silo).SiloHost.Services.GetRequiredService<Roster>());

    public async Task InitializeAsync()
    {
        ByFolder[Data] = this;
        var builder = new TestClusterBuilder((short)Count);
        builder.Options.ClusterId = Wire.ClusterId;
        builder.Options.ConnectionTransport = ConnectionTransportType.TcpSocket;
        builder.Options.InitializeClientOnDeploy = builder.Options.ConfigureFileLogging = false;
        builder.Properties[nameof(Data)] = Data;
        Cluster = builder.AddSiloBuilderConfigurator<Configurator>().Build();
        await Cluster.DeployAsync();
        await JoinedAsync();
        Client = new(new WidemeanClientOptions { Gateways = Gateways });
    }

    public async Task DisposeAsync()
    {
        await Client.DisposeAsync();
        await Cluster.StopAllSilosAsync();
        await Cluster.DisposeAsync();
        _folder.Dispose();
    }

    internal Task JoinedAsync() => Eventually.TrueAsync(() => Rosters.All(roster => roster.Workers.Count == Rosters.Count()));

    internal Task<SiloInfo[]> DescribeAsync() => Rosters.First().DescribeAsync();

    /// <summary>Runs <paramref name="test"/> on these silos alone.</summary>
    internal async Task RunAsync(Func<TestSilos, Task> test)
    {
        await InitializeAsync();
        try
        {
            await test(this).WaitAsync(Eventually.Limit);
        }
        finally
        {
            await DisposeAsync();
        }
    }

    private sealed class Configurator : ISiloConfigurator
    {
        public void Configure(ISiloBuilder siloBuilder)
        {
            var silos = ByFolder[siloBuilder.Configuration.GetValue<string>(nameof(Data))!];
            siloBuilder.AddWidemeanGrains(silos.Options, silos.Store, new(silos.Options))
                .AddIncomingGrainCallFilter(call =>
                {
                    silos.BeforeCall(call);
                    return call.Invoke();
                })
                .UseInMemoryReminderService()
                .Configure<ClusterMembershipOptions>(membership => membership.ProbeTimeout = TimeSpan.FromSeconds(2))
                .Configure<HostOptions>(host => host.ShutdownTimeout = TimeSpan.FromSeconds(10));
        }
    }
}

/// <summary>A store whose disk can be made full.</summary>
internal sealed class FillableStore(IStore store) : IStore
{
    public bool IsFull { get; set; }

    public Task WriteAsync(string key, ReadOnlyMemory<byte> value) =>
        IsFull ? Task.FromException(new IOException("No space left on device")) : store.WriteAsync(key, value);

    public Task<bool> CreateAsync(string key, ReadOnlyMemory<byte> value) =>
        IsFull ? Task.FromException<bool>(new IOException("No space left on device")) : store.CreateAsync(key, value);

    public Task<byte[]?> ReadAsync(string key) => store.ReadAsync(key);

    public Task<StoreEntry[]> ListAsync(string folder) => store.ListAsync(folder);

    public Task<bool> DeleteAsync(string key) => store.DeleteAsync(key);

    public Task DiscardAsync(string key) => store.DiscardAsync(key);
}
