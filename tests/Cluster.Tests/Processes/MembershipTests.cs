using System.Net;
using Widemean.Contracts;

namespace Widemean.Cluster.Tests.Processes;

public sealed class MembershipTests : IDisposable
{
    private const string Leaves = "\"Message\":\"This silo leaves its cluster";
    private const string Joins = "\"Message\":\"Joined the cluster";

    private readonly RedisCluster _cluster = new();

    [NeedsFact(Needs.Redis, "redis-cli")]
    public async Task Silos_meet_again_by_themselves_when_Redis_restarts_empty_or_behind()
    {
        await _cluster.StartAsync(2);
        await _cluster.Client.UploadMatrixAsync("flu", Studies.Flu);
        var job = await _cluster.Client.UnderWayAsync((await _cluster.Client.SubmitAsync("flu", Studies.LongScreen)).Id);

        await _cluster.WipeRedisAsync();

        await AllJoinAsync(times: 2);
        Assert.Equal(await Studies.LongScreenOnThreads.Value, Studies.Text(await _cluster.Client.WaitAsync(job.Id).WaitAsync(Eventually.Limit)));

        // The snapshot lacks the silo that joins after it.
        await _cluster.RedisAsync("save");
        var late = await new SiloProcess(_cluster.SiloOptions).StartAsync();
        _cluster.Silos.Add(late);
        await _cluster.JoinedAsync();
        await _cluster.WipeRedisAsync();

        await late.LogsAsync(Joins, times: 2);
        await _cluster.JoinedAsync();
        await _cluster.Client.TestAsync("flu", Studies.QuickTest);
        Assert.Contains("microsoft.orleans", await late.Http.GetStringAsync("/metrics"), StringComparison.OrdinalIgnoreCase);
    }

    [NeedsFact(Needs.Redis)]
    public async Task A_silo_that_starts_after_a_wipe_waits_out_one_that_has_not_noticed()
    {
        await _cluster.StartAsync(1);
        var sleeper = _cluster.Silos[0];
        await sleeper.Process.SignalAsync("STOP");
        await _cluster.WipeRedisAsync();
        var newcomer = new SiloProcess(_cluster.SiloOptions);
        _cluster.Silos.Add(newcomer);

        await newcomer.StartAsync();

        Assert.Contains("Waiting for the silos of another cluster", newcomer.Process.Error, StringComparison.Ordinal);
        await sleeper.Process.SignalAsync("CONT");

        // If it was stopped in the middle of renewing its lease, the newcomer sees that renewal and steps back once too.
        await sleeper.LogsAsync(Joins, times: 2);
        await _cluster.JoinedAsync();
        Assert.Contains(Leaves, sleeper.Process.Error, StringComparison.Ordinal);
    }

    [NeedsFact(Needs.Redis)]
    public async Task A_silo_with_another_Redis_is_never_ready_and_is_refused()
    {
        await _cluster.StartAsync(1);
        using var other = new RedisCluster { Store = ["--data", _cluster.Data] };
        await other.StartAsync(0);
        using var stranger = new SiloProcess(other.SiloOptions);

        stranger.Launch();

        await stranger.LogsAsync("Waiting for the silos of another cluster");
        Assert.Equal(HttpStatusCode.OK, await Eventually.GetAsync(() => AnswerAsync(stranger, "/healthz"), status => status is not null));
        Assert.Equal(HttpStatusCode.ServiceUnavailable, await stranger.StatusAsync("/readyz"));
        var run = await stranger.Process.ExitAsync();
        Assert.Equal((2, ""), (run.ExitCode, run.Out));
        Assert.EndsWith("only if all of them have the same --redis.\n", run.Error, StringComparison.Ordinal);
        Assert.DoesNotContain(Leaves, _cluster.Silos[0].Process.Error, StringComparison.Ordinal);
    }

    [NeedsFact(Needs.Redis)]
    public async Task A_silo_that_was_declared_dead_says_so_once_and_rejoins()
    {
        await _cluster.StartAsync(2);
        await _cluster.JoinedAsync();
        var sleeper = _cluster.Silos[1];
        await sleeper.Process.SignalAsync("STOP");
        await Eventually.GetAsync(() => _cluster.Silos[0].MetricAsync("silos"), count => count == 1);

        await sleeper.Process.SignalAsync("CONT");

        await sleeper.LogsAsync(Joins, times: 2);
        await _cluster.JoinedAsync();
        var line = Assert.Single(sleeper.Process.Error.Split('\n'), line => line.Contains(Leaves, StringComparison.Ordinal));
        Assert.Contains("declared it dead", line, StringComparison.Ordinal);
    }

    [NeedsFact(Needs.Redis)]
    public async Task Without_Redis_a_silo_is_not_ready_but_works_and_stops_cleanly()
    {
        await _cluster.StartAsync(1);
        var silo = _cluster.Silos[0];

        _cluster.StopRedis();

        await Eventually.GetAsync(() => silo.StatusAsync("/readyz"), status => status == HttpStatusCode.ServiceUnavailable);
        Assert.Empty(await silo.Http.GetAsync("/v1/datasets").ReadAsync<DatasetInfo[]>());
        Assert.DoesNotContain("failed to update its status", (await silo.Process.TerminateAsync()).Succeeded().Error, StringComparison.OrdinalIgnoreCase);
        Assert.Empty(Directory.GetFiles(Path.Join(_cluster.Data, "silos")));
    }

    public void Dispose() => _cluster.Dispose();

    private static async Task<HttpStatusCode?> AnswerAsync(SiloProcess silo, string route)
    {
        try
        {
            return await silo.StatusAsync(route);
        }
        catch (HttpRequestException)
        {
            return null;
        }
    }

    private async Task AllJoinAsync(int times)
    {
        await Task.WhenAll(_cluster.Silos.Select(silo => silo.LogsAsync(Joins, times)));
        await _cluster.JoinedAsync();
    }
}
