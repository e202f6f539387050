using Widemean.Contracts.Codec;
using Widemean.Numerics;
using Widemean.Numerics.Data;
using Widemean.Numerics.Preparation;

namespace Widemean.Benchmarks.Comparisons;

/// <summary>The unit costs from which a large cluster is modelled.</summary>
internal static class ClusterCosts
{
    public static void Measure()
    {
        using var cluster = new LocalCluster("0", "1");
        var (workload, client) = (Workload.Standard, cluster.Client);
        var request = new TestRequest { Comparison = workload.Comparison };
        double Job(string name, FeatureMatrix matrix)
        {
            client.UploadMatrixAsync(name, matrix).Wait();
            return Timing.Median(Enumerable.Range(0, 5).Select(_ => Timing.Warm(() => client.TestAsync(name, request).Wait(), 11)));
        }

        var (whole, cut) = (workload.Matrix(), workload.Matrix(featuresPerBlock: 72));
        Note("a job of one small block, on 2 silos", Job("small", new Workload(Features: 100).Matrix()));

        // Each further block is a call, and a Gram matrix to return and merge; both silos share that work.
        Note("one more block's call and merge", 2 * (Job("cut", cut) - Job("whole", whole)) / (cut.Blocks.Count - whole.Blocks.Count));

        var ids = new MatrixInfo([.. Enumerable.Range(0, 1_000_000).Select(feature => $"g{feature}")], whole.SampleNames, 2048, null, []);
        Note("encoding and decoding a million feature ids", Timing.Warm(() => RecordCodec.Numerics.Decode(RecordCodec.Numerics.Encode(ids)), 7));
        Note("checking a million feature ids", Timing.Warm(
            () =>
            {
                DataWarnings.AboutDates(ids.FeatureIds, []);
                DataWarnings.RepeatedIds(ids.FeatureIds);
            },
            7));
        Note("uploading the standard file", Timing.Warm(
            () =>
            {
                using var file = File.OpenRead(workload.MatrixFile);
                client.UploadAsync("again", file).Wait();
            },
            7));
    }

    private static void Note(string work, double seconds) => Scoreboard.Note(work, $"{1000 * seconds:G3} ms");
}
