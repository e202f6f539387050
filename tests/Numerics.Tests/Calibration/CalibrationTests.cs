using Widemean.Numerics.Calibration;
using Widemean.Numerics.Genes;
using Widemean.Numerics.Methods;
using Widemean.Numerics.Tests.Simulation;

namespace Widemean.Numerics.Tests.Calibration;

public class CalibrationTests
{
    private static readonly SimulationCell Cell = new()
    {
        Sizes = [9, 14],
        Features = 40,
        Covariances = [new() { Model = CovarianceKind.Ar1, Rho = 0.6, Variances = VariancePattern.ChiSquare }],
        Shift = new() { Model = ShiftKind.Standardised, Delta = 0.6 },
    };

    [Theory]
    [InlineData("groups", "rotation,rotation-l2,l2n,bs")]
    [InlineData("one sample", "rotation,rotation-l2,l2n,bs")]
    [InlineData("trait", "rotation,rotation-l2")]
    public void The_Gram_matrix_gives_the_rejections_of_testing_shuffled_data(string design, string methods)
    {
        var (matrix, comparison) = Simulated.Data(design == "one sample" ? Cell with { Sizes = [15] } : Cell with { Offset = 1000 });
        var plan = new CalibrationPlan(new() { Comparison = comparison with { Trait = design == "trait" ? "dose" : null } }, matrix.Info);
        int[] genes = [.. Enumerable.Range(0, 40)];
        var panel = new GenePanel(plan.Request.PlanPreparation(plan.Resolved, plan.Input).Recipe, Collapse.Mean, genes, null, [.. genes, 40], genes, [genes, genes[..6], [7]]);
        var part = new CalibrationPart(panel, plan.Resampling, plan.Context, methods.Split(','), [0.01, 0.5, 0.1], 5, 200);
        var rows = Array.ConvertAll(genes, matrix.Row);

        var (fast, plain) = (part.Compute(rows, CancellationToken.None), part.Compute(rows, (_, _) => false, CancellationToken.None));

        Assert.All(part.Methods, id => Assert.True(TurnedEffects.Serves(MethodCatalog.Find(id), plan.Resampling)));
        Assert.All(plain.Rejections, method => Assert.InRange(method[1].Sum(), 100, 500));
        Assert.Equal(plain.Rejections, fast.Rejections);
    }

    [Theory]
    [InlineData("groups")]
    [InlineData("one sample")]
    [InlineData("covariate")]
    [InlineData("contrast")]
    [InlineData("contrast of a level")]
    public async Task Shuffles_make_the_null_true_although_the_data_differ(string design)
    {
        var cell = Cell with { Sizes = design switch { "one sample" => [30], "groups" or "covariate" => [15, 20], _ => [10, 12, 14] }, Offset = design == "one sample" ? 0 : 3 };
        var (matrix, comparison) = Simulated.Data(cell with { Shift = cell.Shift with { Delta = 1 } });
        comparison = design switch
        {
            "covariate" => comparison with { Group = "group", Covariates = ["batch", "dose"] },
            "contrast" => comparison with { Contrast = [new Dictionary<string, double> { ["a"] = 1, ["b"] = 1, ["c"] = -2 }] },
            "contrast of a level" => comparison with { Contrast = [new Dictionary<string, double> { ["a"] = 1, ["c"] = -2 }] },
            _ => comparison,
        };
        var report = await Simulated.RunAsync<CalibrationReport>(new CalibrationRequest { Comparison = comparison, Methods = ["rotation"], Alpha = [0.1], Replicates = 2000 }, matrix);

        Assert.True((await Analysis.TestAsync(matrix, new() { Comparison = comparison })).Results[0].PValue < 0.001);
        Assert.InRange(report.Results[0].Rate, 0.06, 0.135);
    }

    [Fact]
    public async Task Resampling_shows_unequal_covariances_that_shuffles_hide()
    {
        var (matrix, comparison) = Simulated.Data(Cell with { Sizes = [15, 35], Covariances = [new() { Scale = 2.25 }, new()] });
        var request = new CalibrationRequest { Comparison = comparison, Methods = ["rotation", "rotation-bf"], Alpha = [0.05], Replicates = 1500 };

        var shuffled = await Simulated.RunAsync<CalibrationReport>(request, matrix);
        var resampled = await Simulated.RunAsync<CalibrationReport>(request with { Null = NullScheme.Resample }, matrix);

        Assert.InRange(shuffled.Results[0].Ratio, 0.5, 1.5);
        Assert.Contains(shuffled.Warnings, warning => warning.Contains("Null = Resample", StringComparison.Ordinal));
        Assert.InRange(resampled.Results[0].Ratio, 4, 20);
        Assert.InRange(resampled.Results[1].Ratio, 0.4, 1.5);
        Assert.Matches(@"trust rotation-bf \(.*Do not trust rotation \(", resampled.Advice);
    }

    [Fact]
    public async Task Copies_of_a_set_add_tests_but_no_precision()
    {
        var (matrix, comparison) = Simulated.Data(Cell);
        var request = new CalibrationRequest { Comparison = comparison, Methods = ["rotation"], Alpha = [0.05], Replicates = 12_000 };
        var whole = (await Simulated.RunAsync<CalibrationReport>(request, matrix)).Results[0];
        GeneSet[] sets = [.. Enumerable.Range(0, 70).Select(copy => new GeneSet { Name = $"copy {copy}", Members = matrix.FeatureIds })];
        var copies = (await Simulated.RunAsync<CalibrationReport>(request with { Sets = sets }, matrix)).Results[0];

        Assert.Equal((70 * whole.Rejections, 70 * 12_000), (copies.Rejections, copies.Tests));
        Close.Relative(Math.Sqrt(whole.Rate * (1 - whole.Rate) / 12_000), whole.StandardError, 1e-12);
        Close.Relative(whole.StandardError, copies.StandardError, 1e-12);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task Subsamples_of_large_groups_have_the_power_of_the_population(bool replace)
    {
        var cell = Cell with { Shift = new() { Model = ShiftKind.Standardised, Delta = 0.4 } };
        var (matrix, comparison) = Simulated.Data(cell with { Sizes = [4000, 4500] });
        var request = new CalibrationRequest { Comparison = comparison, Methods = ["rotation"], Alpha = [0.05], Replicates = 2000, Subsample = 8, Replace = replace };

        var found = (await Simulated.RunAsync<CalibrationReport>(request, matrix)).Results[0];
        var truth = (await Simulated.RunAsync<SimulationReport>(new SimulationRequest { Cells = [cell with { Sizes = [8, 8] }], Replicates = 2000 })).Results[0];

        Close.Within(truth.Rate, found.Rate, 0.07);
        Close.Within(found.Rate, found.AdjustedPower.Value, 0.07);
        Simulated.AssertRate(0.05, found.Size.Value, 2000);
    }

    [Fact]
    public void Adjusted_power_undoes_a_liberal_p_value()
    {
        long[] nulls = new long[PHistogram.Bins], alternative = new long[PHistogram.Bins];
        for (var rank = 0.5; rank < 10_000; rank++)
        {
            nulls[PHistogram.Bin(3 * Math.Log(rank / 10_000))]++;
            alternative[PHistogram.Bin(6 * Math.Log(rank / 10_000))]++;
        }

        Close.Within(0.2, PHistogram.AdjustedPower(nulls, alternative, 0.04), 0.001);
    }

    [Theory]
    [InlineData(0.05, 520, 10_000, 0.002, LevelVerdict.Holds)]
    [InlineData(0.05, 900, 10_000, 0.003, LevelVerdict.Liberal)]
    [InlineData(0.05, 900, 10_000, 0.02, LevelVerdict.Unclear)]
    [InlineData(0.05, 100, 10_000, 0.001, LevelVerdict.Conservative)]
    [InlineData(0.0001, 0, 10_000, 0, LevelVerdict.Unclear)]
    [InlineData(0.0001, 1, 100, 0.0001, LevelVerdict.Unclear)]
    [InlineData(0.0001, 40, 10_000, 0.0006, LevelVerdict.Liberal)]
    public void A_verdict_needs_evidence(double alpha, long rejections, long tests, double error, LevelVerdict expected) =>
        Assert.Equal(expected, Advice.Judge(alpha, rejections, tests, error));

    [Fact]
    public Task Threads_and_JSON_change_nothing()
    {
        var (matrix, comparison) = Simulated.Data(Cell);
        GeneSet[] sets = [.. Enumerable.Range(0, 30).Select(first => new GeneSet { Name = $"from {first}", Members = [.. matrix.FeatureIds.Skip(first)] })];
        return Simulated.AssertReproducibleAsync(new CalibrationRequest { Comparison = comparison, Sets = sets, Methods = ["rotation", "cq", "dlrt"], Replicates = 300 }, matrix);
    }
}
