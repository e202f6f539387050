using System.Globalization;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.LinearAlgebra;
using Widemean.Numerics.Execution;

namespace Widemean.Numerics.Tests;

/// <summary>A small seeded data set with features in rows, and groups a, b, c... side by side; one group is one sample.</summary>
internal sealed record Study(Matrix<double> Values, int[] Sizes)
{
    public int? FeaturesPerBlock { get; init; }

    public int Threads { get; init; } = 1;

    /// <summary>The order in which the matrix lists the samples.</summary>
    public int[]? ColumnOrder { get; init; }

    public string[] Labels => [.. Sizes.SelectMany((size, group) => Enumerable.Repeat(((char)('a' + group)).ToString(), size))];

    public Comparison Comparison => new() { Samples = Sheet(), OneSample = Sizes.Length == 1 };

    /// <summary>Skewed features of unequal spread that share two factors; the first group is shifted by <paramref name="effect"/>.</summary>
    public static Study Random(int seed, int features, int[] sizes, double effect = 0.5)
    {
        var factors = Gaussian(seed + 1000, features, 2) * Gaussian(seed + 2000, 2, sizes.Sum());
        var values = Gaussian(seed, features, sizes.Sum()).MapIndexed((feature, sample, noise) =>
            (1 + (feature % 3)) * (noise + (0.2 * ((noise * noise) - 1)) + (0.7 * factors[feature, sample]) + (sample < sizes[0] ? effect : 0)));
        return new(values, sizes);
    }

    public static Matrix<double> Gaussian(int seed, int rows, int columns) => Matrix<double>.Build.Random(rows, columns, new Normal(new Random(seed)));

    public static string Gene(int feature) => string.Create(CultureInfo.InvariantCulture, $"g{feature}");

    public Matrix<double> Group(int group) => Values.SubMatrix(0, Values.RowCount, Sizes[..group].Sum(), Sizes[group]);

    public SampleSheet Sheet(params (string Name, Func<int, object> Cell)[] further) => new()
    {
        Columns = ["sample", "group", .. further.Select(column => column.Name)],
        Rows = [.. Labels.Select((label, sample) => (string[])[Sample(sample), label, .. further.Select(column => Convert.ToString(column.Cell(sample), CultureInfo.InvariantCulture))])],
    };

    public TestResult Test(string method, int permutations = 0) => Run(new TestRequest { Comparison = Comparison, Methods = [method], Permutations = permutations }).Results[0];

    public TestReport Run(TestRequest request) => (TestReport)RunAny(request);

    public ScreenReport Run(ScreenRequest request) => (ScreenReport)RunAny(request);

    public EnrichReport Run(EnrichRequest request) => (EnrichReport)RunAny(request);

    public GenesReport Run(GenesRequest request) => (GenesReport)RunAny(request);

    /// <summary>A screen of sets of consecutive features.</summary>
    public ScreenRequest Screen(params Range[] sets) => new()
    {
        Comparison = Comparison,
        Matching = new() { MinSize = 1 },
        Sets = [.. sets.Select(set => new GeneSet { Name = set.ToString(), Members = [.. Enumerable.Range(0, Values.RowCount).Take(set).Select(Gene)] })],
    };

    public Study Rows(Range rows) => this with { Values = Values.SubMatrix(rows.Start.Value, rows.End.Value - rows.Start.Value, 0, Values.ColumnCount) };

    private static string Sample(int sample) => string.Create(CultureInfo.InvariantCulture, $"s{sample:D4}");

    public AnalysisReport RunAny(AnalysisRequest request)
    {
        var order = ColumnOrder ?? [.. Enumerable.Range(0, Values.ColumnCount)];
        var values = Matrix<double>.Build.DenseOfColumnVectors(order.Select(Values.Column)).ToArray();
        var matrix = new FeatureMatrix(values, [.. Enumerable.Range(0, Values.RowCount).Select(Gene)], [.. order.Select(Sample)], FeaturesPerBlock);
        Assert.True(request.CheckAndEstimateCost(matrix.Info) > 0);
        return request.RunAsync(matrix.Info, new ThreadRunner(matrix, Threads), CancellationToken.None).GetAwaiter().GetResult();
    }
}
