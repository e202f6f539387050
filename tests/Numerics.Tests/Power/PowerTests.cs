using MathNet.Numerics.Distributions;
using Widemean.Numerics.Tests.Simulation;

namespace Widemean.Numerics.Tests.Power;

public class PowerTests
{
    private const double Z = 1.6448536269514722;

    private static readonly SimulationCell Cell = new()
    {
        Sizes = [20, 30],
        Features = 100,
        Covariances = [new() { Model = CovarianceKind.Ar1, Rho = 0.6, Variances = VariancePattern.ChiSquare }],
        Shift = new() { Model = ShiftKind.Standardised, Delta = 0.4, Share = 0.3 },
    };

    [Fact]
    public async Task Equation_27_of_Zhang_et_al_gives_power_and_size()
    {
        var cell = Cell with { Covariances = [new() { Model = CovarianceKind.Compound, Rho = 0.1 }], Shift = new() { Model = ShiftKind.Linear, Delta = 1.2 } };
        var result = (await PowerAsync(cell, "l2n"))[0];
        static double Formula(double first, double second) => Normal.CDF(0, 1, -Z + (first * second / (first + second) * 1.44 / Math.Sqrt(2 * (100 + (9900 * 0.01)))));

        Close.Relative(Formula(20, 30), result.Power, 1e-9);
        Assert.Equal([58, 86], result.NeededSizes);
        Assert.True(Formula(58, 86) >= 0.8 && Formula(57, 85) < 0.8);
    }

    // Case (ii) of section 2 of Feng et al.: half of the features have variance 4, and only they are shifted.
    [Fact]
    public async Task Scale_invariant_formulas_weigh_features_by_their_variance()
    {
        var cell = new SimulationCell
        {
            Sizes = [40, 40],
            Features = 400,
            Covariances = [new() { Variances = VariancePattern.Halves }],
            Shift = new() { Model = ShiftKind.Constant, Delta = 0.2, Share = 0.5 },
        };
        var results = await PowerAsync(cell, "cq", "dlrt", "fzwz");
        var standardised = 20 * 20 * 0.04 / (2 * Math.Sqrt(2) * 4);

        Close.Relative(Normal.CDF(0, 1, -Z + (20 * 20 * 0.04 / (2 * Math.Sqrt(17)))), results[0].Power, 1e-9);
        Close.Relative(Normal.CDF(0, 1, -Z + standardised), results[1].Power, 1e-9);
        Close.Relative(Normal.CDF(0, 1, -Z + (standardised / Math.Sqrt((1 + (40.0 / 39)) / 2))), results[2].Power, 1e-9);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public async Task The_corrected_sizes_reach_the_wanted_power_in_simulation(int groups)
    {
        var cell = Cell with { Sizes = [.. Cell.Sizes.Take(groups)], Shift = Cell.Shift with { Delta = 0.3 } };
        foreach (var result in await PowerAsync(cell, "rotation", "l2n"))
        {
            Close.Within(0.8, await SimulateAsync(cell with { Sizes = result.CorrectedSizes }, result.Method), 0.05);
            Assert.True(result.NeededSizes[0] < result.CorrectedSizes[0]);
        }
    }

    // With one shared factor and the shift along it, the limit is a two-sided z-test.
    [Fact]
    public async Task Theorem_5_of_Hyodo_et_al_has_a_closed_form_for_one_factor()
    {
        var cell = Cell with { Covariances = [new() { Model = CovarianceKind.Compound, Rho = 0.5 }], Shift = new() { Model = ShiftKind.Constant, Delta = 0.4 } };
        var centre = 0.4 * Math.Sqrt(12 / 0.5);

        Close.Within(Normal.CDF(0, 1, centre - 1.959964) + Normal.CDF(0, 1, -centre - 1.959964), (await PowerAsync(cell, "fa"))[0].Power, 0.01);
    }

    [Fact]
    public async Task Without_a_shift_the_power_is_the_level_and_no_size_will_do()
    {
        foreach (var result in await PowerAsync(Cell with { Shift = new() }, "all"))
        {
            Close.Relative(0.05, result.Power, 1e-9);
            Close.Relative(0.05, result.CorrectedPower, 1e-6);
            Assert.Empty(result.NeededSizes.Concat(result.CorrectedSizes));
        }
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public async Task Pilots_give_on_average_the_signal_of_their_population(int groups)
    {
        var cell = Cell with { Sizes = [.. Cell.Sizes.Take(groups)] };
        var pilots = new List<PowerResult>();
        for (var replicate = 0; replicate < 150; replicate++)
        {
            var (matrix, comparison) = Simulated.Data(cell, replicate);
            pilots.AddRange((await Simulated.RunAsync<PowerReport>(new PowerRequest { Comparison = comparison, Methods = ["l2n", "sd"] }, matrix)).Results);
        }

        static double Signal(PowerResult result) => Z + Normal.InvCDF(0, 1, Math.Min(result.Power, 1 - 1e-15));
        foreach (var truth in await PowerAsync(cell, "l2n", "sd"))
        {
            Close.Relative(Signal(truth), pilots.Where(pilot => pilot.Method == truth.Method).Average(Signal), 0.12);
            Close.Relative(truth.Df, pilots.Where(pilot => pilot.Method == truth.Method).Average(pilot => pilot.Df), 0.08);
        }
    }

    [Fact]
    public async Task Threads_and_JSON_change_nothing()
    {
        var (matrix, comparison) = Simulated.Data(Cell);
        await Simulated.AssertReproducibleAsync(new PowerRequest { Comparison = comparison, Sizes = [[10, 10], [50, 60]], Effect = 0.2 }, matrix);
        await Simulated.AssertReproducibleAsync(new PowerRequest { Cells = [Cell, Cell with { Covariances = [new() { Model = CovarianceKind.Factor, Factors = 2 }] }] });
    }

    private static async Task<IReadOnlyList<PowerResult>> PowerAsync(SimulationCell cell, params string[] methods) =>
        (await Simulated.RunAsync<PowerReport>(new PowerRequest { Cells = [cell], Methods = methods })).Results;

    private static async Task<double> SimulateAsync(SimulationCell cell, string method) =>
        (await Simulated.RunAsync<SimulationReport>(new SimulationRequest { Cells = [cell], Methods = [method], Replicates = 2000 })).Results[0].Rate;
}
