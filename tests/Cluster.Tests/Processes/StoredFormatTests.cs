using System.Net;
using System.Text.Json;
using Widemean.Contracts;

namespace Widemean.Cluster.Tests.Processes;

/// <summary>Each folder of <c>Samples</c> is a data directory of one format version, with what its silo answered. They are never rewritten.</summary>
public sealed class StoredFormatTests
{
    [Theory]
    [InlineData("version-1")]
    public async Task A_stored_data_directory_opens_whole(string version)
    {
        var sample = Path.Join(Locations.Checkout, "tests", "Cluster.Tests", "Samples", version);
        using var folder = new TempFolder();
        foreach (var file in Directory.GetFiles(Path.Join(sample, "data"), "*", SearchOption.AllDirectories))
        {
            var copy = folder.PathOf(Path.GetRelativePath(sample, file));
            Directory.CreateDirectory(Path.GetDirectoryName(copy));
            File.WriteAllBytes(copy, File.ReadAllBytes(file));
        }

        using var silo = await new SiloProcess("--data", folder.PathOf("data")).StartAsync(("KeepJobsFor", "36500.00:00:00"));
        var answers = JsonDocument.Parse(File.ReadAllBytes(Path.Join(sample, "answers.json"))).RootElement;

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
