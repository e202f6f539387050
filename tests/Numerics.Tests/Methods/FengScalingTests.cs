using MathNet.Numerics.LinearAlgebra;
using Widemean.Numerics.Calibration;
using static Widemean.Numerics.Tests.Methods.Plain;

namespace Widemean.Numerics.Tests.Methods;

public class FengScalingTests
{
    // Like a sensor that is flat but for two spikes.
    private static readonly Study Spiky = new(
        Study.Gaussian(1, 200, 30).MapIndexed((feature, sample, value) => feature < 3 ? (sample is 1 or 2 ? 1 : 1e-3 * value) : value + (sample < 15 ? 0.4 : 0)), [15, 15]);

    [Fact]
    public void An_exploded_variance_is_named_and_full_sample_scaling_finds_the_difference()
    {
        var leaveOut = Spiky.Test("fzwz");

        Assert.InRange(leaveOut.PValue, 0.4, 0.6);
        Assert.Matches("exploded.*fzwz-full", Assert.Single(leaveOut.Warnings));
        Assert.InRange(Spiky.Test("fzwz-full").PValue, 0, 1e-6);
    }

    [Fact]
    public void Gaussian_data_do_not_count_as_exploded() => Assert.All(Enumerable.Range(0, 50), seed =>
        Assert.DoesNotContain(new Study(Study.Gaussian(seed, 50, 20), [10, 10]).Test("fzwz").Warnings, warning => warning.Contains("exploded", StringComparison.Ordinal)));

    [Fact]
    public void Full_sample_scaling_has_the_variance_of_cq_on_scaled_features()
    {
        var study = Study.Random(2, 25, [7, 9]);
        var scales = (Variances(study.Group(0)) + (7.0 / 9 * Variances(study.Group(1)))).PointwiseSqrt();
        var scaled = study with { Values = Matrix<double>.Build.DiagonalOfDiagonalVector(1 / scales) * study.Values };
        var (full, leaveOut) = (study.Test("fzwz-full"), study.Test("fzwz").Details);

        Close.Relative(scaled.Test("cq").Details["variance"] / Math.Pow(63.0 / 16, 2), full.Details["variance"], 1e-10);
        Close.Relative((leaveOut["T"] - leaveOut["bias"]) / Math.Sqrt(full.Details["variance"]), full.Statistic, 1e-10);
    }

    [Fact]
    public void Calibrate_does_not_recommend_a_method_that_cannot_reject()
    {
        var request = new CalibrationRequest { Comparison = Spiky.Comparison, Methods = ["fzwz", "rotation"], Alpha = [0.05], Replicates = 200 };

        Assert.Matches(@"trust rotation \([^)]*\)\. Do not use fzwz \(0 of 200", ((CalibrationReport)Spiky.RunAny(request)).Advice);
    }

    [Fact]
    public void Trust_ends_at_the_level_that_a_method_cannot_reach()
    {
        static CalibrationResult Result(double alpha, long rejections) =>
            new() { Method = "aspu", Alpha = alpha, Rejections = rejections, Tests = 1_000_000, StandardError = 0, Verdict = Advice.Judge(alpha, rejections, 1_000_000, 0) };

        Assert.Equal("On these data, trust aspu (checked down to level 0.001).", Advice.Of([Result(0.001, 1000), Result(0.0001, 0)]));
    }
}
