using System.Runtime.CompilerServices;
using Widemean.Numerics.Methods.Papers;

namespace Widemean.Benchmarks.Kernels;

/// <summary>The variance of fzwz by a scalar loop over the same tuples, with the same downdating and two inner products for a 4-subset.</summary>
internal static class PlainLeaveOut
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double Variance(double[] values, int[] sizes)
    {
        var (samples, features) = (sizes.Sum(), values.Length / sizes.Sum());
        double[][] rows = [.. Enumerable.Range(0, samples).Select(_ => new double[features])], squares = [new double[features], new double[features]];
        for (var feature = 0; feature < features; feature++)
        {
            foreach (var (group, first) in new[] { (0, 0), (1, sizes[0]) })
            {
                var mean = values.Skip((feature * samples) + first).Take(sizes[group]).Average();
                for (var sample = first; sample < first + sizes[group]; sample++)
                {
                    var deviation = rows[sample][feature] = values[(feature * samples) + sample] - mean;
                    squares[group][feature] += deviation * deviation;
                }
            }
        }

        double n1 = sizes[0], n2 = sizes[1], gamma = n1 / n2;
        var tuples = TupleBudget.For(sizes, features, seed: 1).List(sizes);
        return (2 * Within(rows, tuples[0], squares[0], 1 / (n1 - 5), 1 / (n1 - 4), squares[1], gamma / (n2 - 1)) / (n1 * (n1 - 1)))
            + (2 * Within(rows, tuples[1], squares[1], gamma / (n2 - 5), 1 / (n2 - 4), squares[0], 1 / (n1 - 1)) / (n2 * (n2 - 1)))
            + (4 * Across(rows, tuples[2], squares[0], squares[1], n1, n2) / (n1 * n2));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double Within(double[][] rows, int[] tuples, double[] own, double ownWeight, double perRest, double[] other, double otherWeight)
    {
        var total = 0.0;
        for (var at = 0; at < tuples.Length; at += 4)
        {
            double[] rowA = rows[tuples[at]], rowB = rows[tuples[at + 1]], rowC = rows[tuples[at + 2]], rowD = rows[tuples[at + 3]];
            double first = 0, second = 0;
            for (var k = 0; k < own.Length; k++)
            {
                double a = rowA[k], b = rowB[k], c = rowC[k], d = rowD[k], sum = a + b + c + d;
                var variance = (ownWeight * (own[k] - (a * a) - (b * b) - (c * c) - (d * d) - (sum * sum * perRest))) + (otherWeight * other[k]);
                if (variance >= 1e-9 * (own[k] + other[k]) * otherWeight)
                {
                    var weight = 1 / variance;
                    first += (a - b) * (c - d) * weight;
                    second += (a - d) * (b - c) * weight;
                }
            }

            total += (first * first) + (second * second) + ((first + second) * (first + second));
        }

        return total / (3 * tuples.Length);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double Across(double[][] rows, int[] tuples, double[] firstSquares, double[] secondSquares, double n1, double n2)
    {
        double total = 0, firstWeight = 1 / (n1 - 3), secondWeight = n1 / n2 / (n2 - 3), firstPerRest = 1 / (n1 - 2), secondPerRest = 1 / (n2 - 2);
        for (var at = 0; at < tuples.Length; at += 4)
        {
            double[] rowA = rows[tuples[at]], rowB = rows[tuples[at + 1]], rowC = rows[tuples[at + 2]], rowD = rows[tuples[at + 3]];
            var product = 0.0;
            for (var k = 0; k < firstSquares.Length; k++)
            {
                double a = rowA[k], b = rowB[k], c = rowC[k], d = rowD[k];
                var variance = (firstWeight * (firstSquares[k] - (a * a) - (b * b) - ((a + b) * (a + b) * firstPerRest)))
                    + (secondWeight * (secondSquares[k] - (c * c) - (d * d) - ((c + d) * (c + d) * secondPerRest)));
                if (variance >= 1e-9 * (firstSquares[k] + secondSquares[k]) * firstWeight)
                {
                    product += (a - b) * (c - d) / variance;
                }
            }

            total += product * product;
        }

        return total / tuples.Length;
    }
}
