using MathNet.Numerics.Statistics;

namespace Widemean.Numerics.Tests.Simulation;

public class StudyOptionTests
{
    private static readonly SimulationCell Cell = new() { Sizes = [5, 5], Features = 60 };

    [Fact]
    public async Task Two_sided_rates_and_summaries_are_those_of_testing_each_replicate()
    {
        var request = new SimulationRequest { Cells = [Cell], Methods = ["skk", "bs"], TwoSided = ["bs"], Statistics = true, Alpha = [0.3], Replicates = 60 };
        var results = (await Simulated.RunAsync<SimulationReport>(request)).Results;
        var (skk, bs) = (await TestAsync(Cell, "skk"), await TestAsync(Cell, "bs"));

        Assert.Equal(skk.Count(test => test.PValue <= 0.3), results[0].Rejections);
        Assert.Equal(bs.Count(test => test.PValue is <= 0.15 or >= 0.85), results[1].Rejections);
        var z = bs.ConvertAll(test => test.Statistic);
        Close.Relative(z.Mean() / z.StandardDeviation(), results[1].Statistic.Bias, 1e-9);
        Close.Relative(1 / z.Variance(), results[1].Statistic.VarianceRatio, 1e-9);
        Close.Relative(z.Count(value => value is >= 0 and < 0.25) / 15.0, results[1].Statistic.Density[48], 1e-12);
        await Simulated.AssertReproducibleAsync(request with { Along = "features" });
    }

    [Fact]
    public async Task Replicates_without_a_p_value_may_be_left_out()
    {
        var request = new SimulationRequest { Cells = [Cell with { Offset = 100 }], Methods = ["pa"], Replicates = 300 };
        var counted = (await Simulated.RunAsync<SimulationReport>(request)).Results[0];
        var omitted = await Simulated.RunAsync<SimulationReport>(request with { OmitFailures = true });

        Assert.Equal(counted.Rejections, omitted.Results[0].Rejections);
        Assert.InRange(omitted.Results[0].Replicates, 200, 295);
        Assert.Contains($"in {300 - omitted.Results[0].Replicates} replicates, left out", omitted.Warnings[0], StringComparison.Ordinal);
    }

    [Fact]
    public async Task The_oracle_holds_its_level_and_runs_only_where_the_truth_is_known()
    {
        CovarianceModel[] models = [new() { Model = CovarianceKind.Factor, Factors = 2 }, new() { Model = CovarianceKind.Factor, Factors = 1, Psi = 0.5 }];
        var request = new SimulationRequest { Cells = [new() { Sizes = [6, 10], Features = 300, Covariances = models }], Methods = ["fa-oracle"], Alpha = [0.5, 0.05], Replicates = 3000 };

        Assert.All((await Simulated.RunAsync<SimulationReport>(request)).Results, result => Simulated.AssertRate(result.Alpha, result.Rate, 3000));
        await Assert.ThrowsAsync<InputException>(() => Simulated.RunAsync<SimulationReport>(request with { Cells = [Cell] }));
        Assert.Contains("true parameters", Assert.Throws<InputException>(() => Study.Random(1, 5, [5, 5]).Test("fa-oracle")).Message, StringComparison.Ordinal);
    }

    [Fact]
    public async Task Curves_need_a_setting_that_is_a_number() => Assert.EndsWith(
        "sizes, features.",
        (await Assert.ThrowsAsync<InputException>(() => Simulated.RunAsync<SimulationReport>(new SimulationRequest { Cells = [Cell], Along = "noise" }))).Message,
        StringComparison.Ordinal);

    [Fact]
    public void The_top_features_are_those_with_the_largest_t_in_the_order_of_the_matrix()
    {
        var study = Study.Random(1, 30, [12, 12]) with { FeaturesPerBlock = 7 };
        study.Values.ClearRow(2);
        var top = Enumerable.Range(0, 30).Where(row => row != 2).OrderBy(row => study.Rows(row..(row + 1)).Test("rotation").Log10P).Take(8).Order();
        var picked = study with { Values = MathNet.Numerics.LinearAlgebra.Matrix<double>.Build.DenseOfRowVectors(top.Select(study.Values.Row)) };
        var request = new CalibrationRequest { Comparison = study.Comparison, Methods = ["dlrt"], Subsample = 5, Alpha = [0.05], Replicates = 300 };

        Assert.Equal(((CalibrationReport)picked.RunAny(request)).Results, ((CalibrationReport)study.RunAny(request with { TopFeatures = 8 })).Results);
    }

    private static async Task<List<TestResult>> TestAsync(SimulationCell cell, string method)
    {
        var tests = new List<TestResult>();
        for (var replicate = 0; replicate < 60; replicate++)
        {
            var (matrix, comparison) = Simulated.Data(cell, replicate);
            tests.AddRange((await Analysis.TestAsync(matrix, new() { Comparison = comparison, Methods = [method] })).Results);
        }

        return tests;
    }
}
