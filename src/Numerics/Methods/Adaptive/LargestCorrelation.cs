using System.Runtime.CompilerServices;
using Widemean.Numerics.Distributions;
using Widemean.Numerics.Kernels;
using Widemean.Numerics.Sampling;

namespace Widemean.Numerics.Methods.Adaptive;

/// <summary>
/// The chance that a uniformly random effect correlates with some feature as strongly as the real one does with the best.
/// Half the draws are uniform. The others are made to pass the threshold for one feature, and count the less the more features
/// pass with it (Owen, Maximov and Chertkov 2019), so the relative error stays bounded however small the chance is.
/// </summary>
/// <param name="features">Features of unit length, the effect's coordinate first.</param>
internal sealed class LargestCorrelation(Matrix features)
{
    public const int Draws = 512;

    private const int FeaturesOfChunk = 128;

    // Where one feature passes this often, uniform draws are precise enough.
    private const double CommonEvent = 0.2;

    private readonly int _best = Strongest(features);

    private double Threshold => Math.Abs(features[_best, 0]);

    // One less the squared correlation, summed from the residuals so that it keeps its digits.
    private double Unexplained => Vectors.Dot(features.Row(_best)[1..], features.Row(_best)[1..]);

    /// <summary>The natural logarithm of the chance. It lies between that of one feature and Bonferroni's bound.</summary>
    public double LogP(long seed, CancellationToken cancellation)
    {
        var residualDf = features.Columns - 1.0;
        var logSingle = LogTails.F(residualDf * Threshold * Threshold / Unexplained, 1, residualDf);
        var logBound = logSingle + Math.Log(features.Rows);
        var forced = logSingle < Math.Log(CommonEvent) ? Draws / 2 : 0;
        var passes = CountPasses(Directions(new(seed, Streams.Directions, 0), forced), cancellation);

        // A direction where k features pass has density (1 - share) + share k / bound under the mixture of draws.
        var share = (double)forced / Draws;
        var uniformPart = (1 - share) * Math.Exp(logBound);
        var weights = passes.Where(count => count > 0).Sum(count => 1 / (uniformPart + (share * count)));
        return Math.Clamp(logBound + Math.Log(weights / Draws), logSingle, Math.Min(0, logBound));
    }

    private static int Strongest(Matrix features) => Enumerable.Range(0, features.Rows).MaxBy(row => Math.Abs(features[row, 0]));

    private Matrix Directions(RandomStream random, int forced)
    {
        var directions = Matrix.Uninitialised(Draws, features.Columns);
        random.FillNormal(directions.Values);
        var offset = random.NextDouble();
        var unexplained = Unexplained;
        for (var draw = 0; draw < Draws; draw++)
        {
            var direction = directions.Row(draw);
            if (draw >= forced)
            {
                Vectors.Scale(direction, 1 / Math.Sqrt(Vectors.Dot(direction, direction)), direction);
                continue;
            }

            // The features take turns, which is as fair as drawing them and less noisy.
            var feature = features.Row((int)((draw + offset) / forced * features.Rows));
            var across = DrawUnexplained(random, unexplained);
            Vectors.AddScaled(feature, -Vectors.Dot(direction, feature), direction);
            Vectors.Scale(direction, Math.Sqrt(across / Vectors.Dot(direction, direction)), direction);
            Vectors.AddScaled(feature, Math.Sqrt(1 - across), direction);
        }

        return directions;
    }

    // 1 - r^2 is beta((m - 1) / 2, 1 / 2). Below a bound it is drawn by rejection from its power-law factor.
    private double DrawUnexplained(RandomStream random, double most)
    {
        while (true)
        {
            var proposed = most * Math.Pow(random.NextDouble(), 2.0 / (features.Columns - 1));
            if (random.NextDouble() <= Math.Sqrt((1 - most) / (1 - proposed)))
            {
                return proposed;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int[] CountPasses(Matrix directions, CancellationToken cancellation)
    {
        var passes = new int[Draws];
        var threshold = Threshold - 1e-13;
        var byCoordinate = directions.Transposed().AsRows();
        for (var first = 0; first < features.Rows; first += FeaturesOfChunk)
        {
            cancellation.ThrowIfCancellationRequested();
            var chunk = features.Block(first..Math.Min(first + FeaturesOfChunk, features.Rows), ..);
            var correlations = Products.Cross(chunk.Transposed().AsRows(), byCoordinate).Values;
            for (var index = 0; index < correlations.Length; index++)
            {
                if (Math.Abs(correlations[index]) >= threshold)
                {
                    passes[index % Draws]++;
                }
            }
        }

        return passes;
    }
}
