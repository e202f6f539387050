using Widemean.Contracts;
using Widemean.Grains.Storage;
using Widemean.Numerics;
using Widemean.Silo.Membership;
using Widemean.Silo.Storage;

namespace Widemean.Cluster.Tests.Units;

/// <summary>What the cluster needs of a store. Each check runs on a directory and on a bucket.</summary>
[Collection(nameof(ObjectStore))]
public sealed class BackingStoreTests(ObjectStore server) : IDisposable
{
    private static readonly TimeSpan Probe = TimeSpan.FromSeconds(1);

    private static readonly Dictionary<string, Func<Place, Task>> Checks = new()
    {
        ["values are read back, replaced and deleted"] = RoundTripAsync,
        ["of many that create a value at once, one succeeds"] = CreateAsync,
        ["a long folder is listed and discarded whole"] = LongFolderAsync,
        ["no changed or cut value is read"] = DamageAsync,
        ["silos that start at once get one id, whose loss is an outage"] = IdentityAsync,
        ["two epochs never hold a lease at once"] = LeaseAsync,
    };

    private readonly TempFolder _folder = new();

    public static TheoryData<string> Names { get; } = [.. Checks.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public Task In_a_directory(string check) =>
        Checks[check](new(() => new FileStore(_folder.Root), (key, bytes) => File.WriteAllBytesAsync(_folder.PathOf(key), bytes)));

    [NeedsTheory(Needs.SeaweedFs)]
    [MemberData(nameof(Names))]
    public async Task In_a_bucket(string check)
    {
        var location = new Uri(await server.NewStoreAsync());
        using var client = server.NewClient();
        await Checks[check](new(() => new S3Store(location.OriginalString, server.Endpoint), (key, bytes) => client.PutObjectAsync(new()
        {
            BucketName = location.Host,
            Key = $"{location.AbsolutePath[1..]}/{key}",
            InputStream = new MemoryStream(bytes),
            UseChunkEncoding = false,
        })));
    }

    [NeedsFact(Needs.SeaweedFs)]
    public async Task A_bucket_that_cannot_be_used_is_refused_with_the_cause()
    {
        string[] verify = [.. Child.Widemean, "verify", "--s3-endpoint", server.Endpoint, "--data"];
        var location = await server.NewStoreAsync();

        (await Child.RunAsync([.. verify, location])).Refused("no Widemean store");
        Assert.Equal(new(1, "", "error: The object store has no such bucket.\n"), await Child.RunAsync([.. verify, "s3://absent/prefix"]));
        Assert.Equal(
            new(1, "", "error: The object store refuses the credentials (SignatureDoesNotMatch).\n"),
            await Child.RunAsync([.. verify, location], ("AWS_SECRET_ACCESS_KEY", "another")));
    }

    [Theory]
    [InlineData("s3://", "http://127.0.0.1:1", "names no bucket")]
    [InlineData("s3://bucket/../out", "http://127.0.0.1:1", "names no bucket")]
    [InlineData("s3://bucket", "127.0.0.1:1", "needs a URL")]
    [InlineData("gs://bucket", null, "neither a directory nor")]
    public void A_malformed_location_is_refused(string location, string? endpoint, string phrase) =>
        Assert.Contains(phrase, Assert.Throws<InputException>(() => Stores.Open(location, endpoint)).Message, StringComparison.Ordinal);

    public void Dispose() => _folder.Dispose();

    private static async Task RoundTripAsync(Place place)
    {
        using var store = place.Open();
        var large = new byte[20 << 20];
        new Random(1).NextBytes(large);
        var key = Keys.Named(Keys.Datasets, "Flu.2");

        Assert.Null(await store.ReadAsync(key));
        await store.WriteAsync(key, large);
        await store.WriteAsync(key + "1", Array.Empty<byte>());
        Assert.True((await store.ReadAsync(key)).SequenceEqual(large));
        await store.WriteAsync(key, "new"u8.ToArray());
        Assert.Equal("new"u8.ToArray(), await store.ReadAsync(key));
        Assert.Equal(["+flu.2", "+flu.21"], (await store.ListAsync(Keys.Datasets)).Select(entry => entry.Name).Order());
        Assert.True(await store.DeleteAsync(key));
        Assert.False(await store.DeleteAsync(key));
        Assert.Empty(await store.ReadAsync(key + "1"));
        await Assert.ThrowsAsync<ArgumentException>(() => store.WriteAsync("a/../../out", large));
    }

    private static async Task CreateAsync(Place place)
    {
        using var store = place.Open();

        // SeaweedFS lets in one writer of a key each second, so the last of many would run out of time.
        var (rounds, writers) = store is S3Store ? (4, 4) : (10, 8);
        for (var round = 0; round < rounds; round++)
        {
            var key = $"folder/{round}";
            var outcomes = await Task.WhenAll(Enumerable.Range(0, writers).Select(writer => store.CreateAsync(key, new[] { (byte)writer })));

            Assert.Single(outcomes, isFirst => isFirst);
            Assert.Equal([(byte)Array.IndexOf(outcomes, true)], await store.ReadAsync(key));
        }

        Assert.Empty(await store.ListAsync(Keys.Scratch));
    }

    // A page of S3's lists has a thousand keys, and so has its largest deletion.
    private static async Task LongFolderAsync(Place place)
    {
        using var store = place.Open();
        var started = DateTimeOffset.UtcNow;
        await store.TouchAsync("top/long1/kept");
        await Parallel.ForAsync(0, 1010, async (number, _) => await store.TouchAsync($"top/long/{number}"));

        Assert.Equal(1010, (await store.ListAsync("top/long")).Length);
        var folders = await store.ListAsync("top");
        Assert.Equal(["long", "long1"], folders.Select(entry => entry.Name).Order());
        Assert.All(folders, folder => Assert.InRange(folder.Changed, started.AddSeconds(-2), DateTimeOffset.UtcNow));
        await store.DiscardAsync("top/long");
        Assert.Equal("long1", Assert.Single(await store.ListAsync("top")).Name);
    }

    private static async Task DamageAsync(Place place)
    {
        using var store = place.Open();
        byte[] whole = [.. Envelope.HeaderOf("key", "a value"u8), .. "a value"u8];
        for (var at = 0; at < whole.Length; at++)
        {
            foreach (var damaged in (byte[][])[[.. whole[..at], (byte)(whole[at] ^ 2), .. whole[(at + 1)..]], whole[..at]])
            {
                await place.Plant("key", damaged);
                await Assert.ThrowsAsync<DamagedFileException>(() => store.ReadAsync("key"));
            }
        }

        await place.Plant("key", whole);
        Assert.Equal("a value"u8.ToArray(), await store.ReadAsync("key"));
        await place.Plant("key", "WMEAN002 and whatever follows"u8.ToArray());
        Assert.Contains("later release", (await Assert.ThrowsAsync<UnreadableFileException>(() => store.ReadAsync("key"))).Message, StringComparison.Ordinal);
    }

    private static async Task IdentityAsync(Place place)
    {
        var stores = Enumerable.Range(0, 3).Select(_ => place.Open()).ToList();
        Assert.Null(await stores[0].IdentifyAsync(create: false));

        Assert.NotNull(Assert.Single((await Task.WhenAll(stores.Select(store => store.IdentifyAsync(create: true)))).Distinct()));

        await stores[0].DiscardAsync(Keys.Identity);
        Assert.True((await Assert.ThrowsAsync<ClusterException>(() => stores[1].IdentifyAsync(create: true))).IsOutage);
        stores.ForEach(store => store.Dispose());
    }

    private static async Task LeaseAsync(Place place)
    {
        using var store = place.Open();
        await using var paused = new StoreLease(store, "first", Probe);
        await using var taker = new StoreLease(store, "second", Probe);
        Assert.True(await paused.TakeAsync(TimeSpan.Zero, _ => { }, CancellationToken.None));
        await store.TouchAsync($"{Keys.Leases}/first.of-another-machine");
        var rivals = 0;

        Assert.True(await taker.TakeAsync(TimeSpan.Zero, count => rivals = count, CancellationToken.None));

        Assert.Equal(2, rivals);
        await Assert.ThrowsAsync<ClusterException>(() => new LeasedStore(store, paused).WriteAsync("late", new byte[1]));
        await paused.KeepAsync(CancellationToken.None).WaitAsync(Eventually.Limit);
        Assert.StartsWith("second.", Assert.Single(await store.ListAsync(Keys.Leases)).Name, StringComparison.Ordinal);
        Assert.Null(await store.ReadAsync("late"));
    }

    /// <param name="Open">Opens the store, as one more silo would.</param>
    /// <param name="Plant">Puts bytes under a key, past the store.</param>
    private sealed record Place(Func<IBackingStore> Open, Func<string, byte[], Task> Plant);
}
