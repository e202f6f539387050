using System.Text.Json;
using Widemean.Numerics.Execution;
using Widemean.Numerics.Methods;
using Widemean.Numerics.Populations;
using Widemean.Numerics.Simulation;

namespace Widemean.Numerics.Tests.Simulation;

public class SimulationTests
{
    private static readonly SimulationCell Cell = new() { Sizes = [8, 11], Features = 30, Covariances = [new() { Model = CovarianceKind.Compound, Rho = 0.5 }] };

    [Fact]
    public async Task An_exact_test_rejects_at_its_level()
    {
        var request = new SimulationRequest { Cells = [Cell, Cell with { Sizes = [6] }], Alpha = [0.5, 0.05, 0.01], Replicates = 4000 };
        var report = await Simulated.RunAsync<SimulationReport>(request);

        Assert.Equal(6, report.Results.Count);
        Assert.All(report.Results, result => Simulated.AssertRate(result.Alpha, result.Rate, 4000));
    }

    [Fact]
    public async Task Counts_and_mean_df_are_those_of_testing_each_replicate()
    {
        var cell = Cell with { Shift = new() { Model = ShiftKind.Linear, Delta = 3 } };
        var report = await Simulated.RunAsync<SimulationReport>(new SimulationRequest { Cells = [cell], Methods = ["all"], Alpha = [0.2], Replicates = 20 });
        var tests = new List<TestResult>();
        for (var replicate = 0; replicate < 20; replicate++)
        {
            var (matrix, comparison) = Simulated.Data(cell, replicate);
            tests.AddRange((await Analysis.TestAsync(matrix, new() { Comparison = comparison, Methods = ["all"] })).Results);
        }

        Assert.Equal(tests.CountBy(test => test.Method).Select(method => method.Key), report.Results.Select(result => result.Method));

        // In a simulation, adaptive draws anew for each replicate.
        Assert.All(report.Results.Where(result => result.Method != "adaptive"), result => Assert.Equal(tests.Count(test => test.Method == result.Method && test.PValue <= 0.2), result.Rejections));
        Close.Relative(tests.Where(test => test.Method == "l2d").Average(test => test.Details["df"]), report.Results.Single(result => result.Method == "l2d").MeanDf.Value, 1e-10);
        Assert.Empty(report.SizeErrors);
    }

    [Fact]
    public async Task A_cell_gives_the_same_counts_alone_as_in_a_grid_and_others_with_another_seed()
    {
        var alone = new SimulationRequest { Cells = [Cell], Methods = ["l2n"], Replicates = 200 };
        async Task<double?> DfAsync(SimulationRequest request) => (await Simulated.RunAsync<SimulationReport>(request)).Results[^1].MeanDf;

        Assert.Equal(await DfAsync(alone), await DfAsync(alone with { Cells = [Cell with { Features = 5 }, Cell] }));
        Assert.NotEqual(await DfAsync(alone), await DfAsync(alone with { Seed = 2 }));
    }

    [Fact]
    public Task Threads_and_JSON_change_nothing() => Simulated.AssertReproducibleAsync(new SimulationRequest
    {
        Cells = [Cell with { Sizes = [30, 50], Features = 300 }, Cell with { Noise = new() { Model = NoiseKind.T }, Covariances = [new() { Model = CovarianceKind.LongRange }, new()] }],
        Methods = ["l2d", "sd"],
        Replicates = 700,
    });

    [Fact]
    public async Task The_average_relative_error_covers_the_null_cells_alone()
    {
        var published = Cell with { Published = [new() { Method = "bs", Alpha = 0.1, Rate = 0.13, Replicates = 1000 }] };
        SimulationCell[] cells = [published, Cell with { Features = 3 }, Cell with { Shift = new() { Model = ShiftKind.Constant, Delta = 1 } }];
        var report = await Simulated.RunAsync<SimulationReport>(new SimulationRequest { Cells = cells, Methods = ["bs"], Alpha = [0.1], Replicates = 500 });
        var (first, second) = (report.Results[0].Rate, report.Results[1].Rate);
        var pooled = ((500 * first) + 130) / 1500;

        Close.Relative(500 * (Math.Abs(first - 0.1) + Math.Abs(second - 0.1)), Assert.Single(report.SizeErrors).Percent, 1e-12);
        Close.Relative(30, report.SizeErrors[0].PublishedPercent.Value, 1e-12);
        Close.Relative((first - 0.13) / Math.Sqrt(pooled * (1 - pooled) * 0.003), report.Results[0].Z.Value, 1e-12);
    }

    [Fact]
    public async Task Replicates_without_a_p_value_are_counted_and_warned_of()
    {
        var report = await Simulated.RunAsync<SimulationReport>(new SimulationRequest { Cells = [Cell with { Features = 1 }], Methods = ["fa"], Replicates = 7 });

        Assert.Equal(0, report.Results[0].Rejections);
        Assert.Contains("fa gave no p-value in 7 replicates", Assert.Single(report.Warnings), StringComparison.Ordinal);
    }

    [Fact]
    public async Task More_replicates_make_more_parts_but_no_larger_ones()
    {
        async Task<(int Count, string First)> PartsAsync(int replicates)
        {
            var runner = new FirstPartOnly();
            await new SimulationRequest { Cells = [Cell], Replicates = replicates }.RunAsync(null, runner, CancellationToken.None);
            return (runner.Count, runner.First);
        }

        var (few, many) = (await PartsAsync(100_000), await PartsAsync(100_000_000));

        Assert.Equal(few.First, many.First);
        Assert.InRange(many.Count, 900 * few.Count, 1000 * few.Count);
    }

    [Fact]
    public void A_sample_of_tuples_barely_moves_the_statistic_of_fzwz()
    {
        var cell = new SimulationCell { Sizes = [20, 20], Features = 100, Covariances = [new() { Model = CovarianceKind.Ar1, Rho = 0.5 }] };
        var sampled = SimulationPart.Context(cell, [], 1);
        using var sampler = new Sampler(cell, 1);
        double Statistic(MethodContext context) => new Battery(context, [MethodCatalog.Find("fzwz")]).Test(sampler.Draw(0).Span, CancellationToken.None)[0].Statistic;

        Assert.NotEqual(Statistic(sampled with { MostTuples = null }), Statistic(sampled));
        Close.Relative(Statistic(sampled with { MostTuples = null }), Statistic(sampled), 0.05);
    }

    private sealed class FirstPartOnly : IPartRunner
    {
        public int OwnThreads => 1;

        public int Count { get; private set; }

        public string First { get; private set; }

        public Task<TResult> ReduceAsync<TResult>(string stage, BlockPass<TResult> pass, CancellationToken cancellation) => throw new InvalidOperationException();

        public Task RunAsync<TResult>(string stage, int count, Func<int, Part<TResult>> partAt, Action<TResult> consume, CancellationToken cancellation)
        {
            (Count, First) = (count, JsonSerializer.Serialize<object>(partAt(0)));
            return Task.CompletedTask;
        }
    }
}
