using MathNet.Numerics.LinearAlgebra;

namespace Widemean.Numerics.Tests.Designs;

public class LinearModelTests
{
    // Six subjects in each of two groups, each at two times.
    private static readonly Study Trial = Study.Random(1, 120, [12, 12]);

    private static readonly SampleSheet Sheet = Trial.Sheet(
        ("subject", sample => $"p{sample / 2:D2}"),
        ("time", sample => 24 * (sample % 2)),
        ("batch", sample => 1 + (sample % 3)),
        ("site", sample => sample < 12 ? "north" : "south"),
        ("age", sample => 30 + (sample * sample % 23 * 1.5)),
        ("weight", sample => sample == 5 ? "unknown" : 60.5 + sample));

    [Fact]
    public void TheOptionsAreWaysToWriteAFormula()
    {
        Same(new() { Compare = ["a", "b"] }, new() { Design = "~ group", Reference = ["group=b"] });
        Same(new() { Compare = ["a", "b"] }, new() { Design = "~ 0 + group", Compare = ["a", "b"] });
        Same(new() { Reference = ["group=a"] }, new() { Design = "group" });
        Same(new() { Group = "time", Compare = ["24", "0"], Pair = "subject" }, new() { Design = "~ subject + time", Factors = ["time"] });
        Same(new() { Trait = "age", Covariates = ["batch"], Factors = ["batch"] }, new() { Design = "~ factor(batch) + age" });
        Same(new() { Group = "batch", Covariates = ["age", "site"] }, new() { Design = "~ site + batch + age", Test = "batch", Factors = ["batch"] });

        Dictionary<string, double>[] contrast = [new() { ["1"] = 1, ["2"] = -2, ["3"] = 1 }];
        Same(
            new() { Group = "batch", Contrast = contrast, Covariates = ["age"] },
            new() { Design = "~ 0 + factor(batch) + age", Test = "batch", Contrast = contrast });
    }

    [Fact]
    public void AnInteractionWithinSubjectsComparesTheirChanges()
    {
        var changes = new Study(Combine((first, second) => second - first), [6, 6]);
        var report = Run(new() { Design = "~ subject + group * time", Factors = ["time"], Reference = ["group=b"] });
        SameGenes(changes.Run(new GenesRequest { Comparison = changes.Comparison }), report);
        Assert.Contains("whether time 24 minus 0 differs by group (a minus b)", report.Design.Description, StringComparison.Ordinal);
        Assert.Contains("subject as 12 categories", report.Design.Description, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("~ subject + group * time")]
    [InlineData("~ group / subject")]
    public void ATermThatIsConstantWithinSubjectsIsTestedOnTheirMeans(string formula)
    {
        var means = new Study(Combine((first, second) => (first + second) / 2), [6, 6]);
        var report = Run(new() { Design = formula, Test = "group", Reference = ["group=b"] });
        SameGenes(means.Run(new GenesRequest { Comparison = means.Comparison }), report);
        Assert.Contains("on the means of 12 levels of subject (24 samples)", report.Design.Description, StringComparison.Ordinal);
    }

    [Fact]
    public void AnAbsorbedTermIsRefusedByTheNameOfWhatAbsorbsIt() =>
        Assert.Contains("confounded with 'site'", Refusal(new() { Design = "~ age + site + time + group" }), StringComparison.Ordinal);

    [Fact]
    public void TrapsAreNamedWithTheirWayOut()
    {
        Assert.Contains(Run(new() { Covariates = ["batch"] }).Warnings, warning => warning.Contains("--factors batch", StringComparison.Ordinal));
        Assert.Contains(Run(new() { Group = "time" }).Warnings, warning => warning.Contains("--pair subject", StringComparison.Ordinal));
        Assert.Contains(Run(new()).Warnings, warning => warning.Contains("'subject' repeat", StringComparison.Ordinal));
        Assert.Empty(Run(new() { Design = "~ subject + batch + age", Factors = ["batch"] }).Warnings);
        Assert.Contains("'unknown' for sample s0005", Refusal(new() { Covariates = ["weight"] }), StringComparison.Ordinal);
        Assert.Contains("'unknown' for sample s0005", Refusal(new() { Design = "~ weight + group" }), StringComparison.Ordinal);
        Assert.Contains("'unknown' for sample s0005", Refusal(new() { Trait = "weight" }), StringComparison.Ordinal);
    }

    [Fact]
    public void EachOfSeveralComparisonsIsWhatItWouldBeAlone()
    {
        var comparison = new Comparison { Samples = Sheet, Group = "batch" };
        var several = (ComparisonsReport)Trial.RunAny(new GenesRequest { Comparison = comparison with { CompareEach = [["2", "1"], ["3", "1"]] } });
        Assert.Equal(["2 vs 1", "3 vs 1"], several.Names);
        Assert.Equal(Run(comparison with { Compare = ["3", "1"] }).Genes, ((GenesReport)several.Reports[1]).Genes);
        Assert.StartsWith("In '4 vs 1': Unknown group '4'", Refusal(comparison with { CompareEach = [["2", "1"], ["4", "1"]] }), StringComparison.Ordinal);
    }

    private static Matrix<double> Combine(Func<double, double, double> ofPair) =>
        Matrix<double>.Build.Dense(120, 12, (gene, subject) => ofPair(Trial.Values[gene, 2 * subject], Trial.Values[gene, (2 * subject) + 1]));

    private static GenesReport Run(Comparison comparison) => Trial.Run(new GenesRequest { Comparison = comparison with { Samples = Sheet } });

    private static string Refusal(Comparison comparison) =>
        Assert.Throws<InputException>(() => Trial.RunAny(new GenesRequest { Comparison = comparison with { Samples = Sheet } })).Message;

    private static void SameGenes(GenesReport expected, GenesReport actual)
    {
        Assert.Equal(expected.Genes.Select(gene => gene.Gene), actual.Genes.Select(gene => gene.Gene));
        foreach (var (left, right) in expected.Genes.Zip(actual.Genes))
        {
            Assert.Equal(left.Statistic, right.Statistic, 1e-8);
            Assert.Equal(left.Log10P, right.Log10P, 1e-8);
            Assert.Equal(left.LogFoldChange ?? 0, right.LogFoldChange ?? 0, 1e-9);
        }
    }

    private static void Same(Comparison options, Comparison formula)
    {
        SameGenes(Run(options), Run(formula));
        SetResult Screen(Comparison comparison) =>
            Trial.Run(Trial.Screen(..40) with { Comparison = comparison with { Samples = Sheet }, Method = "rotation" }).Sets[0];

        Assert.Equal(Screen(options).Log10P, Screen(formula).Log10P, 1e-7);

        // Plain pairs are standardised by the deviation of their differences.
        Assert.Equal(Screen(options).Effect * (options.Pair is null ? 1 : Math.Sqrt(2)), Screen(formula).Effect, 1e-9);
    }
}
