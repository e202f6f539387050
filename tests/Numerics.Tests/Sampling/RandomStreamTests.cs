using System.Numerics.Tensors;
using MathNet.Numerics.Distributions;
using Widemean.Numerics.Sampling;

namespace Widemean.Numerics.Tests.Sampling;

public class RandomStreamTests
{
    [Fact]
    public void A_stream_depends_on_each_of_its_three_numbers_and_on_nothing_else()
    {
        long[] values = [-2, -1, 0, 1, 2, 1L << 32, long.MaxValue];
        var firsts = (from seed in values from stream in values from index in values select new RandomStream(seed, stream, index).NextUInt64()).ToList();

        Assert.Equal(firsts.Count, firsts.Distinct().Count());
        Assert.Equal(firsts[^1], new RandomStream(long.MaxValue, long.MaxValue, long.MaxValue).NextUInt64());
    }

    [Fact]
    public void First_draws_of_consecutive_replicates_are_uniform() =>
        Fit.Follows([.. Enumerable.Range(0, 100_000).Select(index => new RandomStream(1, 0, index).NextDouble())], value => value);

    [Fact]
    public void Single_normal_draws_are_normal()
    {
        var random = new RandomStream(1, 0, 0);
        Fit.Follows([.. Enumerable.Range(0, 200_000).Select(_ => random.NextNormal())], value => Normal.CDF(0, 1, value));
    }

    [Theory]
    [InlineData(1_000_003)]
    [InlineData(7)]
    public void Bulk_normal_draws_are_normal_in_spans_of_any_length(int length)
    {
        var (random, draws) = (new RandomStream(2, 0, 0), new double[1_000_003 / length * length]);
        for (var start = 0; start < draws.Length; start += length)
        {
            random.FillNormal(draws.AsSpan(start, length));
        }

        Fit.Follows(draws, value => Normal.CDF(0, 1, value));
    }

    [Fact]
    public void Bulk_normal_draws_and_their_squares_are_uncorrelated_across_lanes()
    {
        var draws = new double[1_000_000];
        new RandomStream(3, 0, 0).FillNormal(draws);
        foreach (var series in new[] { draws, Array.ConvertAll(draws, draw => ((draw * draw) - 1) / Math.Sqrt(2)) })
        {
            Assert.All(Enumerable.Range(1, 33), lag => Close.Within(0, TensorPrimitives.Dot(series.AsSpan(lag), series.AsSpan(..^lag)) / 1000, 4));
        }
    }

    [Fact]
    public void Bulk_exponential_draws_are_exponential()
    {
        var draws = new double[1_000_003];
        new RandomStream(4, 0, 0).FillExponential(draws);

        Fit.Follows(draws, value => 1 - Math.Exp(-value));
        Assert.True(draws.Min() > 0);
    }

    // Multiplying without rejection would give residues 0 and 1 three times for every two of residue 2.
    [Fact]
    public void Whole_numbers_have_no_bias_under_a_large_bound()
    {
        var random = new RandomStream(5, 0, 0);
        var counts = Enumerable.Range(0, 90_000).CountBy(_ => random.NextInt(3 << 29) % 3).ToList();

        Assert.Equal(3, counts.Count);
        Assert.All(counts, count => Close.Within(30_000, count.Value, 600));
    }

    [Fact]
    public void All_orders_are_equally_likely()
    {
        var counts = Enumerable.Range(0, 48_000).CountBy(index =>
        {
            var letters = "abcd".ToCharArray();
            new RandomStream(6, 0, index).Shuffle(letters.AsSpan());
            return new string(letters);
        }).ToList();

        Assert.Equal(24, counts.Count);
        Assert.All(counts, count => Close.Within(2000, count.Value, 180));
    }
}
