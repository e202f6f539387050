using System.Net;
using System.Text.Json;
using Widemean.Contracts;

namespace Widemean.Cluster.Tests.Processes;

/// <summary>Each folder of <c>Samples</c> is a data directory of one format version, with what its silo answered. They are never rewritten.</summary>
[Collection(nameof(ObjectStore))]
public sealed class StoredFormatTests(ObjectStore bucket)
{
    [Theory]
    [InlineData("version-1")]
    public async Task A_stored_data_directory_opens_whole(string version)
    {
        using var folder = new TempFolder();
        await AssertOpensAsync(version, "--data", CopyOf(version, folder));
    }

    [NeedsFact(Needs.SeaweedFs)]
    public async Task So_does_its_copy_in_a_bucket_and_the_copy_of_that()
    {
        using var folder = new TempFolder();
        string[] inBucket = [await bucket.NewStoreAsync(), "--s3-endpoint", bucket.Endpoint];
        string[] there = ["copy", "--data", CopyOf("version-1", folder), "--to", .. inBucket];

        Assert.Equal("Copied 18 files, with no fault.\n", (await Tool.RunAsync(there)).Succeeded().Error);
        (await Tool.RunAsync(there)).Refused("already a store");
        (await Tool.RunAsync(["copy", "--to", folder.PathOf("back"), "--data", .. inBucket])).Succeeded();

        Assert.Equal("Checked 18 files, with no fault.\n", (await Tool.RunAsync(["verify", "--data", .. inBucket])).Succeeded().Error);
        await AssertOpensAsync("version-1", ["--data", .. inBucket]);
        await AssertOpensAsync("version-1", "--data", folder.PathOf("back"));
    }

    [Fact]
    public async Task A_store_that_a_silo_works_on_is_not_copied()
    {
        using var folder = new TempFolder();
        using var silo = await new SiloProcess("--data", folder.PathOf("data")).StartAsync();

        (await Tool.RunAsync("copy", "--data", folder.PathOf("data"), "--to", folder.PathOf("copy"))).Refused("Stop them first");
    }

    private static string SampleOf(string version) => Path.Join(Locations.Checkout, "tests", "Cluster.Tests", "Samples", version);

    private static string CopyOf(string version, TempFolder folder)
    {
        foreach (var file in Directory.GetFiles(Path.Join(SampleOf(version), "data"), "*", SearchOption.AllDirectories))
        {
            var copy = folder.PathOf(Path.GetRelativePath(SampleOf(version), file));
            Directory.CreateDirectory(Path.GetDirectoryName(copy));
            File.WriteAllBytes(copy, File.ReadAllBytes(file));
        }

        return folder.PathOf("data");
    }

    private static async Task AssertOpensAsync(string version, params string[] store)
    {
        using var silo = await new SiloProcess(store).StartAsync(("KeepJobsFor", "36500.00:00:00"));
        var answers = JsonDocument.Parse(File.ReadAllBytes(Path.Join(SampleOf(version), "answers.json"))).RootElement;

        // Among the routes is the result of a job that was open when the silo was killed, and needs the stored blocks.
        foreach (var answer in answers.GetProperty("routes").EnumerateObject())
        {
            AssertHolds(answer.Value, await silo.Http.GetAsync(answer.Name).ReadAsync<JsonElement>());
        }

        var job = await silo.Http.PostJobAsync(answers.GetProperty("job").GetRawText()).ReadAsync<JobInfo>(HttpStatusCode.Accepted);
        AssertHolds(answers.GetProperty("result"), await silo.Http.GetAsync($"/v1/jobs/{job.Id}/result?wait=170").ReadAsync<JsonElement>());
    }

    // A later release may add fields, and round differently.
    private static void AssertHolds(JsonElement expected, JsonElement actual)
    {
        switch (expected.ValueKind)
        {
            case JsonValueKind.Object:
                Assert.All(expected.EnumerateObject(), field => AssertHolds(field.Value, actual.GetProperty(field.Name)));
                break;
            case JsonValueKind.Array:
                Assert.Equal(expected.GetArrayLength(), actual.GetArrayLength());
                Assert.All(expected.EnumerateArray().Zip(actual.EnumerateArray()), pair => AssertHolds(pair.First, pair.Second));
                break;
            case JsonValueKind.Number:
                Close.Relative(expected.GetDouble(), actual.GetDouble(), 1e-8);
                break;
            default:
                Assert.Equal(expected.ToString(), actual.ToString());
                break;
        }
    }
}
