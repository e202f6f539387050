using MathNet.Numerics.LinearAlgebra;
using Widemean.Numerics.Designs;

namespace Widemean.Numerics.Tests.Designs;

public class UnequalSpreadsTests
{
    private static readonly Study Wide = new(Study.Gaussian(1, 5000, 27).MapIndexed((_, sample, noise) => sample < 7 ? 2 * noise : noise), [7, 11, 9]);
    private static readonly SampleSheet Sheet = Wide.Sheet(("age", sample => sample * sample % 17 * 1.1), ("site", sample => "xy"[sample % 2]));

    private static readonly Comparison[] Comparisons =
    [
        new() { Compare = ["a", "b"] },
        new() { Compare = ["a", "b"], Covariates = ["age", "site"] },
        new() { Contrast = [new Dictionary<string, double> { ["a"] = 2, ["b"] = -1, ["c"] = -1 }] },
        new() { Design = "~ site + group * age", Compare = ["a", "b"] },
    ];

    public static TheoryData<int> Designs => [0, 1, 2, 3];

    [Theory]
    [MemberData(nameof(Designs))]
    public void TheCoordinatesAreUncorrelatedAndAlikeWhateverTheSpreads(int which)
    {
        var matrix = new FeatureMatrix(new double[1, 27], ["g"], [.. Sheet.Rows.Select(row => row[0])]);
        var design = DesignResolver.Resolve(Comparisons[which] with { Samples = Sheet, UnequalSpreads = true }, matrix.Info, []).Design;
        var basis = Basis.Of(design);
        var columns = Matrix<double>.Build.DenseOfColumnArrays(basis.Columns(0, basis.Tested));
        var variances = Matrix<double>.Build.DenseOfDiagonalArray([.. design.Columns.Select(sample => sample < 7 ? 9.0 : sample < 18 ? 1 : 0.3)]);
        var covariance = columns.TransposeThisAndMultiply(variances * columns);
        Assert.InRange(basis.Tested, 5, 7);
        Assert.InRange((covariance - (covariance[0, 0] * Matrix<double>.Build.DenseIdentity(basis.Tested))).FrobeniusNorm(), 0, 1e-10);
        Assert.InRange((Matrix<double>.Build.DenseOfRowArrays(design.Model.Nuisance) * columns).FrobeniusNorm(), 0, 1e-10);

        var values = Study.Gaussian(2, 1, basis.Width).Row(0);
        var coordinates = new double[basis.Width];
        basis.Rotate(values.ToArray(), coordinates, new double[2]);
        Assert.InRange((columns.TransposeThisAndMultiply(values) - Vector<double>.Build.Dense(coordinates[..basis.Tested])).L2Norm(), 0, 1e-10);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public void ThePooledTestIsWarnedOfAndTheWayOutHolds(int which)
    {
        var comparison = Comparisons[which] with { Samples = Sheet };
        var results = Wide.Run(new TestRequest { Comparison = comparison, Methods = ["rotation", "rotation-bf"] }).Results;
        Assert.Contains("too small; rotation-bf allows", Assert.Single(results[0].Warnings), StringComparison.Ordinal);
        var screen = Wide.Screen([.. Enumerable.Range(0, 1000).Select(set => (5 * set)..(5 * (set + 1)))]) with { Comparison = comparison };
        Assert.InRange(Wide.Run(screen).Sets.Count(set => set.PValue <= 0.05), 75, 1000);
        Assert.InRange(Wide.Run(screen with { Method = "rotation-bf" }).Sets.Count(set => set.PValue <= 0.05), 28, 74);

        var allowing = Wide.Run(new TestRequest { Comparison = comparison with { UnequalSpreads = true } });
        Assert.Equal(results[1].Log10P, allowing.Results[0].Log10P, 1e-8);
        Assert.Empty(allowing.Warnings);
        var enriched = Wide.Run(new EnrichRequest { Comparison = comparison, Sets = Wide.Screen(..30).Sets });
        Assert.Contains(enriched.Warnings, warning => warning.Contains("--unequal-spreads allows", StringComparison.Ordinal));
    }
}
