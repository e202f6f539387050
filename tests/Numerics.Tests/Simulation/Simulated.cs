using System.Text.Json;
using Widemean.Numerics.Populations;

namespace Widemean.Numerics.Tests.Simulation;

/// <summary>Simulated data as a user would bring them, and checks that all three kinds of study share.</summary>
internal static class Simulated
{
    /// <summary>One replicate, with the columns <c>group</c> (a, b, ...), <c>dose</c> and <c>batch</c> in its sheet.</summary>
    public static (FeatureMatrix Matrix, Comparison Comparison) Data(SimulationCell cell, int replicate = 0)
    {
        using var sampler = new Sampler(cell, 1);
        var labels = cell.Sizes.SelectMany((size, group) => Enumerable.Repeat($"{(char)('a' + group)}", size)).ToList();
        var values = new double[cell.Features, labels.Count];
        Buffer.BlockCopy(sampler.Draw(replicate).ToArray(), 0, values, 0, values.Length * sizeof(double));
        var sheet = new SampleSheet
        {
            Columns = ["sample", "group", "dose", "batch"],
            Rows = [.. labels.Select((label, sample) => new[] { $"s{sample:D4}", label, $"{sample * sample % 17}", sample % 3 == 0 ? "x" : "y" })],
        };
        var matrix = new FeatureMatrix(values, [.. Enumerable.Range(0, cell.Features).Select(feature => $"g{feature}")], [.. sheet.Rows.Select(row => row[0])]);
        return (matrix, cell.Sizes.Count == 1 ? new() { OneSample = true } : new() { Samples = sheet });
    }

    public static async Task<TReport> RunAsync<TReport>(AnalysisRequest request, FeatureMatrix matrix = null)
        where TReport : AnalysisReport => (TReport)await Analysis.RunAsync(request, matrix, threads: 1);

    /// <summary>Asserts that neither the number of threads nor a trip of the request and the report through JSON changes a byte.</summary>
    public static async Task AssertReproducibleAsync(AnalysisRequest request, FeatureMatrix matrix = null)
    {
        var alone = JsonSerializer.Serialize(await Analysis.RunAsync(request, matrix, threads: 1));
        var travelled = JsonSerializer.Deserialize<AnalysisRequest>(JsonSerializer.Serialize(request));

        Assert.Equal(alone, JsonSerializer.Serialize(await Analysis.RunAsync(travelled, matrix, threads: 2)));
        Assert.Equal(alone, JsonSerializer.Serialize(JsonSerializer.Deserialize<AnalysisReport>(alone)));
    }

    public static void AssertRate(double expected, double rate, double replicates) => Close.Within(expected, rate, 4 * Math.Sqrt(expected * (1 - expected) / replicates));
}
