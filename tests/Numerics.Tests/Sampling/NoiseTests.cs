using MathNet.Numerics.Distributions;
using Widemean.Numerics.Populations;

namespace Widemean.Numerics.Tests.Sampling;

public class NoiseTests
{
    [Theory]
    [InlineData(NoiseKind.T, 4)]
    [InlineData(NoiseKind.T, 5)]
    [InlineData(NoiseKind.T, 6.3)]
    [InlineData(NoiseKind.MultivariateT, 3)]
    public void T_noise_is_Students_scaled_to_variance_one(NoiseKind kind, double df) =>
        Fit.Follows(Draw(new() { Model = kind, Df = df }), value => StudentT.CDF(0, Math.Sqrt((df - 2) / df), df, value));

    [Theory]
    [InlineData(1)]
    [InlineData(1.5)]
    [InlineData(10)]
    public void Chi_square_noise_is_standardised(double df) =>
        Fit.Follows(Draw(new() { Model = NoiseKind.ChiSquare, Df = df }), value => ChiSquared.CDF(df, Math.Max(0, df + (value * Math.Sqrt(2 * df)))));

    [Fact]
    public void Gamma_noise_has_shape_four() =>
        Fit.Follows(Draw(new() { Model = NoiseKind.Gamma }), value => Gamma.CDF(4, 1, Math.Max(0, 4 + (2 * value))));

    [Fact]
    public void Double_Pareto_noise_is_that_of_Hu_et_al() => Fit.Follows(
        Draw(new() { Model = NoiseKind.DoublePareto }),
        value => 0.5 + (Math.Sign(value) * (1 - Math.Pow(1 + (Math.Abs(value) * Math.Sqrt(512.0 / 899) / 8), -16.5)) / 2));

    [Fact]
    public void The_mixture_is_that_of_Zhou_et_al() =>
        Fit.Follows(Draw(new() { Model = NoiseKind.Mixture }), value => (0.9 * Normal.CDF(0, 1, value)) + (0.1 * Normal.CDF(0, 3, value)));

    [Fact]
    public void The_mixture_scales_whole_observations()
    {
        using var sampler = new Sampler(new() { Sizes = [200], Features = 2000, Noise = new() { Model = NoiseKind.Mixture } }, 1);
        var values = sampler.Draw(0).ToArray();
        var spreads = Enumerable.Range(0, 200).Select(column => Math.Sqrt(Enumerable.Range(0, 2000).Average(row => Math.Pow(values[(row * 200) + column], 2))));

        Assert.Equal([1, 3], spreads.Select(spread => Math.Round(spread)).Distinct().Order());
    }

    [Fact]
    public void Features_beyond_the_share_are_normal()
    {
        var draws = Draw(new() { Model = NoiseKind.ChiSquare, Share = 0.5 }, features: 2);

        Assert.True(draws[..(draws.Length / 2)].Min() >= -Math.Sqrt(0.5) - 1e-12);
        Fit.Follows(draws[(draws.Length / 2)..], value => Normal.CDF(0, 1, value));
    }

    private static double[] Draw(NoiseModel noise, int features = 1)
    {
        using var sampler = new Sampler(new() { Sizes = [100_000], Features = features, Noise = noise }, 1);
        return sampler.Draw(0).ToArray();
    }
}
