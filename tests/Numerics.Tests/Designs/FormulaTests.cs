using System.Globalization;
using MathNet.Numerics.LinearAlgebra;
using Widemean.Numerics.Designs;

namespace Widemean.Numerics.Tests.Designs;

public class FormulaTests
{
    private static readonly ILookup<string, string[]> OfR = File.ReadLines(Path.Combine(Locations.Checkout, "tests/Numerics.Tests/Designs/model-matrices.tsv"))
        .Select(line => line.Split('\t')).ToLookup(cells => cells[0], cells => cells[1..]);

    public static TheoryData<string> Formulas => [.. OfR.Select(rows => rows.Key).Where(key => key != "sheet")];

    [Theory]
    [MemberData(nameof(Formulas))]
    public void TheModelAndItsLastTermSpanWhatModelMatrixGives(string formula)
    {
        var columns = OfR[formula].ToList();
        var model = Resolve(new() { Design = formula }).Design.Model;
        static double[] Values(string[] column) => [.. column[1..].Select(cell => double.Parse(cell, CultureInfo.InvariantCulture))];

        var whole = Projection(columns.Select(Values));
        var others = Projection(columns.Where(column => column[0] != columns[^1][0]).Select(Values));
        Assert.InRange((Projection(model.Nuisance) - others).FrobeniusNorm(), 0, 1e-8);
        Assert.InRange((Projection(model.Effects) - (whole - others)).FrobeniusNorm(), 0, 1e-8);
    }

    [Theory]
    [InlineData("y ~ arm", "before its '~'")]
    [InlineData("~ arm +", "ends where it needs the name of a column")]
    [InlineData("~ (arm", "needs ')'")]
    [InlineData("~ arm time", "has 't' at place 7")]
    [InlineData("~ log(dose)", "not 'log'")]
    [InlineData("~ system('ls')", "not 'system'")]
    [InlineData("~ ns(dose, 0)", "from 1 to 50")]
    [InlineData("~ ns(arm, 2)", "'a' for sample s00")]
    [InlineData("~ arm:1", "only be added or subtracted")]
    [InlineData("~ amr", "Did you mean 'arm'?")]
    [InlineData("~ `body mass", "needs '`'")]
    [InlineData("~ 1", "no term to test")]
    [InlineData("~ subject * time", "Too few samples")]
    [InlineData("~ subject * arm * time * site * dose * age * run * `body mass`", "more than 200 terms")]
    [InlineData("~ subject:ns(dose, 20):ns(age, 20)", "at most 2,000 columns")]
    [InlineData("~ (((((((((((((((((((((arm)))))))))))))))))))))", "at most 20 parentheses")]
    public void AFaultyFormulaIsRefusedWithItsCause(string formula, string cause) =>
        Assert.Contains(cause, Assert.Throws<InputException>(() => Resolve(new() { Design = formula })).Message, StringComparison.Ordinal);

    [Fact]
    public void RandomTextGivesADesignOrARefusal()
    {
        string[] names = ["arm", "time", "dose", "subject", "site", "`body mass`", "ns(age, 2)", "factor(run)", "(arm + age)", "0", "1"];
        string[] signs = ["+", "+", "-", "*", ":", "/", "^2+"];
        string[] junk = ["~", "(", ")", "`", ",", "=", " ", "\n", "\0", "ns(", "df", "::", "splines", "99999999999", "é", "\ud800", "^", "."];
        var random = new Random(1);
        var fitted = 0;
        for (var trial = 0; trial < 3000; trial++)
        {
            var pieces = Enumerable.Range(0, 1 + (2 * random.Next(5)))
                .Select(place => random.GetItems(random.Next(8) == 0 ? junk : place % 2 == 0 ? names : signs, 1)[0]);
            var text = string.Concat(pieces);
            var fault = Record.Exception(() =>
            {
                var design = Resolve(new() { Design = text, Test = random.Next(3) == 0 ? random.GetItems(names, 1)[0] : null }).Design;
                Assert.All(Basis.Of(design).EffectColumns(), effect => Assert.InRange(effect.Sum(weight => weight * weight), 1 - 1e-9, 1 + 1e-9));
                fitted++;
            });
            Assert.True(fault is null or InputException, $"{text}: {fault}");
        }

        Assert.InRange(fitted, 300, 2700);
        Assert.Contains("at most 1,000 characters", Assert.Throws<InputException>(() => Resolve(new() { Design = new(' ', 1001) })).Message, StringComparison.Ordinal);
    }

    private static Matrix<double> Projection(IEnumerable<double[]> columns)
    {
        var matrix = Matrix<double>.Build.DenseOfColumnArrays(columns.Append(new double[24]));
        var svd = matrix.Svd();
        var span = svd.U.SubMatrix(0, 24, 0, Math.Max(1, svd.S.Count(value => value > 1e-9 * svd.S[0])));
        return svd.S[0] == 0 ? Matrix<double>.Build.Dense(24, 24) : span.TransposeAndMultiply(span);
    }

    private static ResolvedDesign Resolve(Comparison comparison)
    {
        var columns = OfR["sheet"].ToList();
        string[] names = [.. Enumerable.Range(0, 24).Select(sample => $"s{sample:D2}")];
        var sheet = new SampleSheet
        {
            Columns = ["sample", .. columns.Select(column => column[0])],
            Rows = [.. names.Select((name, sample) => (string[])[name, .. columns.Select(column => column[sample + 1])])],
        };
        return DesignResolver.Resolve(comparison with { Samples = sheet }, new FeatureMatrix(new double[1, 24], ["g"], names).Info, []);
    }
}
