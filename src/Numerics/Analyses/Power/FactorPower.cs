using Widemean.Numerics.Kernels;
using Widemean.Numerics.Populations;
using Widemean.Numerics.Sampling;

namespace Widemean.Numerics.Power;

/// <summary>
/// Theorem 5 of Hyodo et al. (2022). In the limit the sample means differ by m + By for the loadings B of both groups and
/// standard normal y. That distribution has no closed form, so it is taken from a fixed sample of y.
/// </summary>
internal sealed class FactorPower
{
    private const int Draws = 100_000;
    private const long Stream = 4;

    private readonly double _signal;

    // For each draw, with u_g = B_g y_g: |u_1|^2, |u_2|^2, u_1'u_2, m'u_1 and m'u_2.
    private readonly (double First, double Second, double Cross, double ShiftFirst, double ShiftSecond)[] _draws;

    public FactorPower(Population population, long seed)
    {
        double[][] loadings = [.. population.CovarianceOf(0).Loadings, .. population.CovarianceOf(1).Loadings];
        var split = population.CovarianceOf(0).Dependence.Loadings.Length;
        var gram = Array.ConvertAll(loadings, left => Array.ConvertAll(loadings, right => Vectors.Dot(left, right)));
        var along = Array.ConvertAll(loadings, factor => Vectors.Dot(factor, population.Shift));
        var random = new RandomStream(seed, Stream, 0);
        var scores = new double[loadings.Length];
        var first = ..split;
        var second = split..;
        double Dot(double[] vector, Range group) => Vectors.Dot(vector.AsSpan(group), scores.AsSpan(group));
        double Form(Range rows, Range columns)
        {
            var sum = 0.0;
            for (var row = rows.Start.GetOffset(scores.Length); row < rows.End.GetOffset(scores.Length); row++)
            {
                sum += scores[row] * Dot(gram[row], columns);
            }

            return sum;
        }

        _signal = Vectors.Dot(population.Shift, population.Shift);
        _draws = new (double, double, double, double, double)[Draws];
        for (var draw = 0; draw < Draws; draw++)
        {
            random.FillNormal(scores);
            _draws[draw] = (Form(first, first), Form(second, second), Form(first, second), Dot(along, first), Dot(along, second));
        }
    }

    /// <summary>The lowest level whose critical value the draws can give.</summary>
    public static double LowestAlpha => 100.0 / Draws;

    /// <summary>The power as a function of the group sizes, which must be near the proportions of <paramref name="sizes"/>.</summary>
    public Func<IReadOnlyList<int>, double> Curve(IReadOnlyList<int> sizes, double alpha)
    {
        var ratio = (double)sizes[0] / sizes[1];
        var nulls = Array.ConvertAll(_draws, draw => draw.First + (ratio * draw.Second) + (2 * Math.Sqrt(ratio) * draw.Cross));
        var critical = nulls.Order().ElementAt((int)((1 - alpha) * Draws) - 1);
        return actual =>
        {
            var size = (double)actual[0];
            var rejections = 0;
            for (var draw = 0; draw < Draws; draw++)
            {
                var linear = 2 * Math.Sqrt(size) * (_draws[draw].ShiftFirst + (Math.Sqrt(ratio) * _draws[draw].ShiftSecond));
                rejections += nulls[draw] + linear + (size * _signal) > critical ? 1 : 0;
            }

            return (double)rejections / Draws;
        };
    }
}
