using MathNet.Numerics.Distributions;
using Widemean.Numerics.Tests.Simulation;

namespace Widemean.Numerics.Tests.Power;

public class TheoryTests
{
    private static readonly SimulationCell Cell = new() { Sizes = [30, 50], Features = 500, Shift = new() { Model = ShiftKind.Linear, Delta = 1 } };

    [Theory]
    [InlineData(50, 0.01, 49.05, 49.78)]
    [InlineData(50, 0.1, 7.11, 33.6)]
    [InlineData(500, 0.01, 295.9, 476.2)]
    [InlineData(1000, 0.2, 1.05, 24.4)]
    public async Task Table_1_of_Zhang_et_al(int features, double rho, double dStar, double df)
    {
        var result = await PowerAsync(Cell with { Features = features, Covariances = [new() { Model = CovarianceKind.Compound, Rho = rho }] }, "l2n");

        Close.Relative(dStar, result.Theory.DStar.Value, 5e-3);
        Close.Relative(df, result.Df, 5e-3);
        Assert.Equal(rho == 0.01, result.Theory.ChiSquareBound is not null);
    }

    [Fact]
    public async Task The_bounds_follow_from_the_eigenvalues()
    {
        var correlation = MathNet.Numerics.LinearAlgebra.Matrix<double>.Build.Dense(100, 100, (j, k) => Math.Pow(0.4, Math.Abs(j - k)));
        var eigenvalues = Methods.Plain.Eigenvalues(correlation);
        double Trace(int power) => eigenvalues.Sum(value => Math.Pow(value, power));
        var (delta, d, dStar) = (eigenvalues[0] * eigenvalues[0] / Trace(2), 1e4 / Trace(2), Math.Pow(Trace(2), 3) / Math.Pow(Trace(3), 2));
        var cell = Cell with { Features = 100, Covariances = [new() { Model = CovarianceKind.Ar1, Rho = 0.4, Variances = VariancePattern.ChiSquare }] };

        var theory = (await PowerAsync(cell, "sd")).Theory;
        var moments = ((3 + (3.8578 / Math.Pow(1 - (10 * delta), 2.5))) * Trace(4) / Trace(2) / Trace(2)) + ((3 + (3.8578 / Math.Pow(1 - (10 / d), 2.5))) / d);
        Close.Relative(dStar, theory.DStar.Value, 1e-9);
        Close.Relative((0.1403 * moments) + (0.7040 * (Math.Pow(dStar, -0.5) - Math.Pow(d, -0.5))), theory.ChiSquareBound.Value, 1e-2);
        Close.Relative(0.1323 * (4 + (2.3617 / Math.Pow(1 - (8 * delta), 2))) / Math.Sqrt(dStar), theory.NormalBound.Value, 1e-2);
    }

    [Fact]
    public async Task The_efficiency_of_fzwz_is_that_of_case_2_of_Feng_et_al()
    {
        var cell = Cell with { Covariances = [new() { Variances = VariancePattern.Halves }], Shift = new() { Model = ShiftKind.Constant, Delta = 0.2, Share = 0.5 } };

        Close.Relative(Math.Sqrt(16 + 1) / (Math.Sqrt(2) * 4), (await PowerAsync(cell, "fzwz")).Theory.Efficiency.Value, 1e-10);
    }

    // For independent features of unit variance the Marchenko-Pastur equation is a quadratic.
    [Fact]
    public async Task The_power_of_rht_is_that_of_Table_5_of_Hu_et_al()
    {
        const double Gamma = 500.0 / 78;
        static double Stieltjes(double ridge) => (Math.Sqrt(Math.Pow(1 - Gamma + ridge, 2) + (4 * Gamma * ridge)) - (1 - Gamma + ridge)) / (2 * Gamma * ridge);
        var (m, slope) = (Stieltjes(1), (Stieltjes(1 - 1e-5) - Stieltjes(1 + 1e-5)) / 2e-5);
        var u = 1 - (Gamma * (1 - m));
        var theta2 = ((1 - m) / Math.Pow(u, 3)) - ((m - slope) / Math.Pow(u, 4));

        Close.Relative(Normal.CDF(0, 1, -1.6448536269514722 + (30.0 * 50 / 80 / (u + 1) / Math.Sqrt(2 * 500 * theta2))), (await PowerAsync(Cell, "rht")).Power, 1e-5);
    }

    [Theory]
    [InlineData("rht")]
    [InlineData("gct")]
    public async Task The_corrected_power_is_near_the_simulated_one(string method)
    {
        var cell = new SimulationCell
        {
            Sizes = [100, 100],
            Features = 150,
            Covariances = [new() { Model = CovarianceKind.Ar1, Rho = 0.3, Variances = VariancePattern.ChiSquare }],
            Shift = new() { Model = ShiftKind.Standardised, Delta = 0.075 },
        };
        var simulated = await Simulated.RunAsync<SimulationReport>(new SimulationRequest { Cells = [cell], Methods = [method], Replicates = 400 });

        Close.Within(simulated.Results[0].Rate, (await PowerAsync(cell, method)).CorrectedPower, 0.1);
    }

    [Theory]
    [InlineData("l2n", 0.1, 7.11)]
    [InlineData("sign", 0.0, 50)]
    public void Data_give_an_estimate_of_d_star(string method, double rho, double expected)
    {
        var values = (Math.Sqrt(1 - rho) * Study.Gaussian(1, 50, 600)) + (Math.Sqrt(rho) * Study.Gaussian(1, 50, 1).Map(_ => 1.0) * Study.Gaussian(2, 1, 600));

        Close.Relative(expected, new Study(values, [600]).Test(method).Details["dStar"], 0.25);
    }

    private static async Task<PowerResult> PowerAsync(SimulationCell cell, string method) =>
        (await Simulated.RunAsync<PowerReport>(new PowerRequest { Cells = [cell], Methods = [method], Theory = true })).Results[0];
}
