using System.Reflection;
using System.Runtime.Loader;
using Widemean.Numerics;
using Widemean.Silo;

namespace Widemean.Cluster.Tests.Units;

public sealed class SettingsTests : IDisposable
{
    private readonly TempFolder _folder = new();

    // Only the check runs here; nothing listens.
    [Fact]
    public void A_port_beyond_loopback_needs_its_guard_or_its_own_opt_out()
    {
        Refused("--allow-anonymous-http", new() { HttpAddress = "0.0.0.0", AllowPlainOrleans = true });
        Refused("--allow-plain-orleans", new() { Address = "::", AllowAnonymousHttp = true, Token = "0123456789abcdef" });
        Refused("at least 16", new() { HttpAddress = "0.0.0.0", Token = "" });
        new SiloSettings { Data = "data", HttpAddress = "0.0.0.0", Token = "0123456789abcdef", Address = "::", Certificate = "silo.crt" }.Check();
        new SiloSettings { Data = "data", HttpAddress = "0.0.0.0", AllowAnonymousHttp = true, Address = "::", AllowPlainOrleans = true }.Check();
        Assert.Equal((System.Net.IPAddress.Loopback, System.Net.IPAddress.Loopback), (new SiloSettings().HttpIp(), new SiloSettings().OrleansIp()));

        static void Refused(string phrase, SiloSettings settings)
        {
            settings.Data = "data";
            Assert.Contains(phrase, Assert.Throws<InputException>(settings.Check).Message, StringComparison.Ordinal);
        }
    }

    [Theory]
    [InlineData("""{"Widemean": {"MaxOpenJob": 5}}""", "Did you mean 'MaxOpenJobs'?")]
    [InlineData("""{"Widemean": {"MaxOpenJobs": 0}}""", "MaxOpenJobs must be more than zero")]
    [InlineData("""{"Widemean": {"MaxOpenJobs": "many"}}""", "MaxOpenJobs")]
    [InlineData("""{"Widemean": {"Address": "here"}}""", "needs an IP address")]
    [InlineData("""{"Widemean": {"Certificate": "silo.crt"}}""", "its authority")]
    [InlineData("""{"Widemean": """, "Cannot read the configuration")]
    public async Task A_bad_setting_is_refused_by_name(string json, string phrase)
    {
        var port = Ports.Free(3);
        string[] ports = ["--silo-port", $"{port}", "--gateway-port", $"{port + 1}", "--http-port", $"{port + 2}"];
        (await Tool.RunAsync(["silo", "--data", _folder.PathOf("data"), "--config", _folder.Write("settings.json", json), .. ports]).WaitAsync(Eventually.Limit)).Refused(phrase);
    }

    [Theory]
    [InlineData("127.0.0.1")]
    [InlineData("127.0.0.1:99999")]
    [InlineData("")]
    public async Task A_malformed_gateway_is_refused(string gateways) => (await Tool.RunAsync("jobs", "list", "--cluster", gateways)).Refused("HOST:PORT");

    [Fact]
    public void A_local_run_loads_nothing_of_the_cluster()
    {
        var context = new RecordingContext();
        string[] arguments = ["test", .. Tool.FluAt77Hours, "--out", _folder.PathOf("result.tsv")];

        Assert.Equal(0, context.LoadFromAssemblyPath(Child.Widemean[1]).EntryPoint.Invoke(null, [arguments]));

        Assert.Contains("Widemean.Numerics", context.Asked);
        Assert.DoesNotContain(context.Asked, name => name.Split('.') is ["Orleans", ..] or ["Microsoft", "AspNetCore" or "Extensions", ..] or [_, "Client" or "Contracts" or "Silo"]);
    }

    public void Dispose() => _folder.Dispose();

    private sealed class RecordingContext : AssemblyLoadContext
    {
        public System.Collections.Concurrent.ConcurrentBag<string> Asked { get; } = [];

        protected override Assembly? Load(AssemblyName assemblyName)
        {
            Asked.Add(assemblyName.Name);
            var path = Path.Join(AppContext.BaseDirectory, assemblyName.Name + ".dll");
            return File.Exists(path) ? LoadFromAssemblyPath(path) : null;
        }
    }
}
