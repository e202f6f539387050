using Widemean.Formats.Scenarios;
using Widemean.Numerics;

namespace Widemean.Benchmarks.Comparisons;

/// <summary>The seconds that a cluster adds to a job, and the model of many silos of one core that follows from them.</summary>
/// <param name="Job">From submission to result, whatever the job.</param>
/// <param name="Part">The coordinator's call for a part.</param>
/// <param name="Merge">A block's call, and the merge of its result.</param>
/// <param name="Byte">Sending a byte and storing it.</param>
internal sealed record ClusterCosts(double Job, double Part, double Merge, double Byte)
{
    // A silo of one core optimises its code on that core, beside its work.
    private const double SettlingSeconds = 12;

    public static void Measure()
    {
        using var one = new LocalCluster("0");
        using var two = new LocalCluster("0", "1");
        var costs = Of(one);
        Scoreboard.Note("a job; a part; a merge; a megabyte", $"{1e3 * costs.Job:G3}; {1e3 * costs.Part:G3}; {1e3 * costs.Merge:G3}; {1e9 * costs.Byte:G3} ms");

        Workload standard = Workload.Standard, wide = standard with { Features = 20 * standard.Features };
        var screen = new ScreenRequest { Comparison = standard.Comparison, Sets = standard.GeneSets() };
        (string Name, AnalysisRequest Request, FeatureMatrix? Matrix)[] jobs =
        [
            ("test, 20 times the features", new TestRequest { Comparison = standard.Comparison }, wide.Matrix()),
            ("screen", screen, standard.Matrix()),
            ("screen with permutations", screen with { Permutations = 9999 }, standard.Matrix()),
            ("simulation", ScenarioFile.Read(ProcessComparisons.ScenarioFile), null),
        ];
        foreach (var (name, request, matrix) in jobs)
        {
            var profile = Enumerable.Range(0, 3).Select(_ => JobProfile.Of(request, matrix)).MinBy(run => run.Serial + run.Stages.Sum(stage => stage.Seconds))!;
            foreach (var (silos, cluster) in new[] { (1, one), (2, two) })
            {
                Scoreboard.Print($"{name}, modelled on {silos}", "measured", null, costs.Predict(profile, silos), Warm(cluster, request, matrix, 5));
            }

            Scoreboard.Note(
                $"{name}, modelled on 10; on 100; serial; parts; MB",
                $"{costs.Predict(profile, 10):G3} s; {costs.Predict(profile, 100):G3} s; {profile.Serial:G3} s; {profile.Parts}; {profile.Bytes / 1e6:G3}");
        }
    }

    private static ClusterCosts Of(LocalCluster cluster)
    {
        var standard = Workload.Standard;
        var test = new TestRequest { Comparison = standard.Comparison };
        double Test(FeatureMatrix matrix) => Warm(cluster, test, matrix, 21);

        // Each cell of a scenario is a part, and these take next to no time.
        double Simulate(int cells) => Warm(cluster, ScenarioFile.Parse(
            $$"""{"sizes": [3, 3], "features": [{{string.Join(',', Enumerable.Range(2, cells))}}], "methods": ["l2n"], "replicates": 1}"""), null, 11);

        var (whole, cut) = (standard.Matrix(), standard.Matrix(featuresPerBlock: 72));
        var merge = (Test(cut) - Test(whole)) / (cut.Blocks.Count - whole.Blocks.Count);
        var part = (Simulate(201) - Simulate(1)) / 200;
        var upload = Timing.Warm(() => cluster.Client.UploadMatrixAsync("again", whole).Wait(), 7);
        return new(Test(new Workload(Features: 100).Matrix()), part, merge, upload / (8.0 * standard.Features * standard.Samples));
    }

    private static double Warm(LocalCluster cluster, AnalysisRequest request, FeatureMatrix? matrix, int runs)
    {
        if (matrix is not null)
        {
            cluster.Client.UploadMatrixAsync("modelled", matrix).Wait();
        }

        return Timing.Warm(() => cluster.Client.RunAsync(matrix is null ? null : "modelled", request).Wait(), runs, SettlingSeconds);
    }

    // A stage takes as many rounds as its busiest silo has pieces.
    private double Predict(JobProfile job, int silos) =>
        Job + job.Serial + (job.Parts * Part) + (job.Bytes * Byte) + (job.Blocks * Merge / silos)
        + job.Stages.Where(stage => stage.Pieces > 0).Sum(stage => stage.Seconds / stage.Pieces * Math.Ceiling((double)stage.Pieces / silos));
}
