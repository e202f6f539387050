using MathNet.Numerics.LinearAlgebra;

namespace Widemean.Numerics.Tests.Permutation;

public class RestrictedPermutationTests
{
    [Theory]
    [InlineData("rotation", false)]
    [InlineData("rotation", true)]
    [InlineData("rotation-l2", true)]
    public void ResidualsArePermutedWithinSubjectsAndTheCovariateIsFittedAnew(string method, bool adjusted)
    {
        var study = Study.Random(5, 14, [3, 3, 3], effect: 0.4);
        static double Dose(int sample) => sample * sample * sample % 11 * 0.7;
        var sheet = study.Sheet(("subject", sample => $"p{sample % 3}"), ("dose", sample => Dose(sample)));
        var comparison = new Comparison { Samples = sheet, Pair = "subject", Covariates = adjusted ? ["dose"] : [] };

        var nuisance = Matrix<double>.Build.Dense(9, adjusted ? 4 : 3, (sample, column) => column == 3 ? Dose(sample) : sample % 3 == column ? 1 : 0);
        var reduced = Off(nuisance);
        var full = Off(nuisance.Append(Matrix<double>.Build.Dense(9, 2, (sample, group) => sample / 3 == group ? 1 : 0)));
        var residuals = method == "rotation" ? (study.Values * reduced).NormalizeRows(2) : study.Values * reduced;
        double Share(Matrix<double> values) => 1 - Math.Pow((values * full).FrobeniusNorm() / (values * reduced).FrobeniusNorm(), 2);

        int[][] orders = [[0, 1, 2], [0, 2, 1], [1, 0, 2], [1, 2, 0], [2, 0, 1], [2, 1, 0]];
        var shares = orders.SelectMany(first => orders.SelectMany(second => orders.Select(third => Share(Matrix<double>.Build.Dense(
            14, 9, (gene, sample) => residuals[gene, (3 * ((int[][])[first, second, third])[sample % 3][sample / 3]) + (sample % 3)])))));
        var expected = shares.Count(share => share >= Share(residuals) - 1e-12) / 216.0;

        var test = study.Run(new TestRequest { Comparison = comparison, Methods = [method], Permutations = 999 }).Results[0].Permutation;
        Assert.Equal((216, 0), (test.Arrangements, test.StandardError));
        Assert.Equal(expected, test.PValue, 1e-12);
        Assert.Equal(expected, study.Run(study.Screen(..) with { Comparison = comparison, Method = method, Permutations = 999 }).Sets[0].PPermutation.Value, 1e-12);
        var sampled = study.Run(new TestRequest { Comparison = comparison, Methods = [method], Permutations = 215 }).Results[0].Permutation;
        Assert.Equal(expected, sampled.PValue, 4 * Math.Sqrt(expected * (1 - expected) / 215));
    }

    [Fact]
    public void AStrongCovariateThatGoesWithTheGroupsLeavesTheLevel()
    {
        var pValues = Enumerable.Range(0, 400).Select(seed =>
        {
            static double Age(int sample) => sample + (7 * sample % 5);
            var study = new Study(Study.Gaussian(seed, 6, 16).MapIndexed((_, sample, noise) => noise + Age(sample)), [8, 8]);
            var comparison = new Comparison { Samples = study.Sheet(("age", sample => Age(sample))), Covariates = ["age"] };
            return study.Run(new TestRequest { Comparison = comparison, Permutations = 99, Seed = seed }).Results[0].Permutation.PValue;
        });
        Assert.InRange(pValues.Count(p => p <= 0.1), 22, 60);
    }

    private static Matrix<double> Off(Matrix<double> columns) => Matrix<double>.Build.DenseIdentity(columns.RowCount) - (columns * columns.PseudoInverse());
}
