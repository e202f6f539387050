using System.Globalization;
using System.Text;
using Widemean.Client;
using Widemean.Contracts;
using Widemean.Formats.Reading;
using Widemean.Grains.Storage;
using Widemean.Numerics;
using Widemean.Numerics.Execution;
using Widemean.Reports;
using Widemean.Reports.Writing;

namespace Widemean.Cluster.Tests.Support;

/// <summary>Data and requests for the tests, and what they give on threads.</summary>
internal static class Studies
{
    public static FeatureMatrix Flu { get; } = MatrixFile.Read(Locations.Flu("expression.tsv"), new(), CancellationToken.None);

    /// <summary>Without the column of subjects, whose warning each front end would spell in its own way.</summary>
    public static Comparison IllAgainstWell { get; } = new()
    {
        Samples = new() { Columns = ["sample", "group"], Rows = [.. File.ReadLines(Locations.Flu("samples.tsv")).Skip(1).Select(line => line.Split('\t')[..2])] },
        Compare = ["ill", "well"],
    };

    public static TestRequest QuickTest { get; } = new() { Comparison = IllAgainstWell, Methods = ["rotation", "l2n"] };

    /// <summary>Some seconds of work in many parts, all of which read the blocks.</summary>
    public static ScreenRequest LongScreen { get; } = new() { Comparison = IllAgainstWell, Sets = GeneSetFile.Read(Locations.Flu("go_bp.gmt"), []), Permutations = 100_000 };

    /// <summary>Far more work than any test waits for.</summary>
    public static ScreenRequest EndlessScreen { get; } = LongScreen with { Permutations = 10_000_000 };

    public static Lazy<Task<string>> LongScreenOnThreads { get; } = new(() => OnThreadsAsync(Flu, LongScreen));

    public static string Scenario(string file) => Path.Join(Locations.Checkout, "examples", "scenarios", file);

    public static async Task<string> OnThreadsAsync(FeatureMatrix matrix, AnalysisRequest request) =>
        Text(await request.RunAsync(matrix.Info, new ThreadRunner(matrix, 2), CancellationToken.None));

    public static string Text(AnalysisReport report)
    {
        using var text = new StringWriter();
        ReportWriter.Write(report, OutputFormat.Json, text);
        return text.ToString();
    }

    /// <summary>Waits until a job is in a stage of many parts and has finished some, but not all.</summary>
    public static async Task<JobInfo> UnderWayAsync(this WidemeanClient client, string id)
    {
        var job = await Eventually.GetAsync(() => client.GetJobAsync(id), job => !job.IsOpen || (job.Done > 1 && job.Stage == "Permutations"));
        Assert.Equal(JobState.Running, job.State);
        return job;
    }

    /// <summary>Uniform noise in the samples s0, s1 and so on.</summary>
    public static FeatureMatrix Noise(int features, int samples, int seed, int? featuresPerBlock = null)
    {
        var (random, values) = (new Random(seed), new double[features, samples]);
        for (var cell = 0; cell < values.Length; cell++)
        {
            values[cell / samples, cell % samples] = random.NextDouble() * (1 + (cell / samples % 7));
        }

        return new(values, [.. Enumerable.Range(0, features).Select(row => $"g{row}")], [.. Enumerable.Range(0, samples).Select(column => $"s{column}")], featuresPerBlock);
    }

    /// <summary>Puts the samples of <see cref="Noise"/> in the groups a and b by turns.</summary>
    public static Comparison ByTurns(int samples) => new()
    {
        Samples = new() { Columns = ["sample", "group"], Rows = [.. Enumerable.Range(0, samples).Select(column => new[] { $"s{column}", column % 2 == 0 ? "a" : "b" })] },
    };

    public static GeneSet[] RandomSets(FeatureMatrix matrix, int count, int size)
    {
        var random = new Random(count);
        string[] ids = [.. matrix.FeatureIds];
        return [.. Enumerable.Range(0, count).Select(set => new GeneSet { Name = $"set{set}", Members = random.GetItems(ids, size) })];
    }

    public static byte[] Tsv(FeatureMatrix matrix)
    {
        var text = new StringBuilder("id\t").AppendJoin('\t', matrix.SampleNames).Append('\n');
        for (var row = 0; row < matrix.FeatureIds.Count; row++)
        {
            text.Append(matrix.FeatureIds[row]).Append('\t').AppendJoin('\t', matrix.Row(row).ToArray().Select(value => value.ToString(CultureInfo.InvariantCulture))).Append('\n');
        }

        return Encoding.UTF8.GetBytes(text.ToString());
    }

    /// <summary>The files under a folder of a data directory, which a silo may be deleting meanwhile. The leases of silos are left out.</summary>
    public static string[] Files(string data, string folder)
    {
        try
        {
            var files = Directory.GetFiles(Path.Join(data, folder), "*", SearchOption.AllDirectories);
            return Array.FindAll(files, file => Path.GetFileName(Path.GetDirectoryName(file)) != Keys.Leases);
        }
        catch (DirectoryNotFoundException)
        {
            return [];
        }
    }
}
