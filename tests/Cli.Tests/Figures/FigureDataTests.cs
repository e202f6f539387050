using MathNet.Numerics.LinearAlgebra;
using Widemean.Numerics;
using Widemean.Numerics.Execution;

namespace Widemean.Cli.Tests.Figures;

public sealed class FigureDataTests
{
    private const int Genes = 2500, Samples = 12;

    private static readonly GeneSet[] Sets = [.. Enumerable.Range(0, 5).Select(set =>
        new GeneSet { Name = $"set{set}", Members = [.. Enumerable.Range(0, 30).Select(gene => $"g{(80 * gene) + set}")] })];

    private static readonly Comparison Groups = new()
    {
        Samples = new()
        {
            Columns = ["sample", "group", "subject", "batch", "file"],
            Rows = [.. Enumerable.Range(0, Samples).Select(sample =>
                new[] { Name(sample), sample % 2 == 0 ? "a" : "b", $"p{sample / 2}", $"b{sample % 3}", $"f{sample}" })],
        },
    };

    [Theory]
    [InlineData(Transform.None, null, null)]
    [InlineData(Transform.Counts, "subject", null)]
    [InlineData(Transform.Log2, null, "batch")]
    public async Task Each_set_has_its_genes_with_the_numbers_that_genes_gives(Transform transform, string? pair, string? group)
    {
        var comparison = Groups with { Pair = pair, Group = group };
        var values = Counts();
        var report = await RunAsync<EnrichReport>(new EnrichRequest { Sets = Sets, Comparison = comparison, Transform = transform, Figures = true }, values);
        var alone = (await RunAsync<GenesReport>(new GenesRequest { Comparison = comparison, Transform = transform }, values)).Genes;

        var genes = report.SetFigures.Genes;
        var ranked = alone.OrderByDescending(gene => gene.Statistic).ToList();
        Assert.Equal(Genes, genes.Total);
        Assert.Equal(ranked[^1].Statistic, genes.Profile[^1], 1e-9);
        foreach (var (set, members) in report.Sets.Zip(genes.Members))
        {
            Assert.Equal(Sets.Single(listed => listed.Name == set.Set).Members.Order(), members.Select(gene => genes.Names[gene]).Order());
            Assert.All(members, gene =>
            {
                var expected = ranked[genes.Ranks[gene]];
                Assert.Equal(expected.Gene, genes.Names[gene]);
                Assert.Equal(expected.LogFoldChange ?? expected.Statistic, genes.Effects[gene], 1e-9);
                Assert.Equal(expected.Log10P, genes.Log10P[gene], 1e-9);
                Assert.Equal(expected.Log10Fdr, genes.Log10Fdr[gene], 1e-9);
            });
        }
    }

    [Fact]
    public async Task The_components_are_those_of_the_centred_matrix()
    {
        var values = Counts();
        var report = await RunAsync<ScreenReport>(new ScreenRequest { Sets = Sets, Comparison = Groups, Figures = true }, values);

        var matrix = Matrix<double>.Build.DenseOfArray(values);
        var centred = matrix - Vector<double>.Build.Dense(Samples, 1.0 / Samples).OuterProduct(matrix.RowSums()).Transpose();
        var eigen = centred.TransposeThisAndMultiply(centred).Evd(Symmetricity.Symmetric);
        var columns = report.Figures.Samples.Select(sample => Enumerable.Range(0, Samples).Single(column => Name(column) == sample.Name)).ToList();
        var figures = report.SetFigures.Samples;
        foreach (var (place, component) in figures.Components.Index())
        {
            var variance = eigen.EigenValues[Samples - 1 - place].Real;
            Assert.Equal(variance / eigen.EigenValues.Sum().Real, component.Share, 1e-10);
            var along = columns.Select((column, sample) => component.Scores[sample] * eigen.EigenVectors[column, Samples - 1 - place]).Sum();
            Assert.Equal(1, Math.Abs(along) / Math.Sqrt(variance), 1e-8);
        }

        // The groups' own column and one that names every sample explain nothing.
        Assert.Equal(["subject", "batch"], figures.Columns.Select(column => column.Name));
        Assert.Equal(columns.Select(column => $"b{column % 3}"), figures.Columns[1].Cells);
        Assert.Empty(figures.Outliers);
    }

    [Fact]
    public async Task A_noisy_sample_is_an_outlier_and_a_deep_library_is_none()
    {
        var values = Counts(noisy: 3);
        for (var gene = 0; gene < Genes; gene++)
        {
            values[gene, 8] *= 5;
        }

        var report = await RunAsync<EnrichReport>(new EnrichRequest { Sets = Sets, Comparison = Groups, Transform = Transform.Counts, Figures = true }, values);

        var figures = report.SetFigures.Samples;
        Assert.Equal(Name(3), report.Figures.Samples[Assert.Single(figures.Outliers)].Name);
        var deep = Array.FindIndex(report.Figures.Samples, sample => sample.Name == Name(8));
        Assert.Equal(Enumerable.Range(0, Genes).Sum(gene => values[gene, 8]), figures.Libraries[deep]);
    }

    [Fact]
    public async Task Figures_are_gathered_only_when_asked_for()
    {
        var report = await RunAsync<EnrichReport>(new EnrichRequest { Sets = Sets, Comparison = Groups }, Counts());
        Assert.Null(report.SetFigures);
    }

    private static string Name(int sample) => $"s{sample:00}";

    private static double[,] Counts(int noisy = -1)
    {
        var random = new Random(3);
        var values = new double[Genes, Samples];
        for (var gene = 0; gene < Genes; gene++)
        {
            var level = 5 + (2 * random.NextDouble());
            for (var sample = 0; sample < Samples; sample++)
            {
                var noise = (sample == noisy ? 3 : 1) * (random.NextDouble() - 0.5);
                values[gene, sample] = Math.Round(Math.Exp(level + noise + (gene % 80 == 0 ? sample % 2 : 0)));
            }
        }

        return values;
    }

    private static async Task<T> RunAsync<T>(AnalysisRequest request, double[,] values)
        where T : AnalysisReport
    {
        var matrix = new FeatureMatrix(values, [.. Enumerable.Range(0, Genes).Select(gene => $"g{gene}")], [.. Enumerable.Range(0, Samples).Select(Name)]);
        return (T)await request.RunAsync(matrix.Info, new ThreadRunner(matrix, 2, null), CancellationToken.None);
    }
}
