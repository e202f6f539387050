using System.Runtime.CompilerServices;
using Widemean.Numerics.Designs;
using Widemean.Numerics.Preparation;

namespace Widemean.Numerics.Genes;

/// <summary>What the single features of a tested set did.</summary>
internal static class GeneEffects
{
    /// <summary>A feature's effect over its residual standard deviation; where the hypothesis has several rows, Cohen's f.</summary>
    public static double Standardised(PreparedBlock block, int feature) =>
        new Standardiser(block.Basis).Of(block.Rows[feature][0], block.EffectSquares(feature), block.ResidualSquares(feature));

    /// <summary>The mean standardised effect of the features that have one, and the share of all whose effect is positive.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static (double Effect, double Up) Summarise(PreparedBlock block)
    {
        var (rows, standardiser) = (block.Rows, new Standardiser(block.Basis));
        var (sum, counted, up) = (0.0, 0, 0);
        for (var feature = 0; feature < rows.Count; feature++)
        {
            double coordinate = rows[feature][0], explained = block.EffectSquares(feature), residual = block.ResidualSquares(feature);

            // A branch on the sign could not be predicted.
            up += (coordinate > 0 ? 1 : 0) & (explained > 1e-26 * residual ? 1 : 0);
            if (standardiser.Of(coordinate, explained, residual) is var effect && double.IsFinite(effect))
            {
                sum += effect;
                counted++;
            }
        }

        return (sum / Math.Max(1, counted), (double)up / block.Count);
    }

    /// <summary>The fewest features, ten at most, that carry half the sum of squares of the effect, scaled if the method scales it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Driver[] Drivers(PreparedBlock block, int[] positions, bool scaled)
    {
        var shares = block.Count <= Driver.MostSharesOnStack ? stackalloc double[block.Count] : new double[block.Count];
        for (var feature = 0; feature < shares.Length; feature++)
        {
            var effect = block.EffectSquares(feature);
            shares[feature] = scaled ? effect / (effect + block.ResidualSquares(feature)) : effect;
        }

        var leading = Driver.Leading(shares);
        var drivers = new Driver[leading.Length];
        for (var rank = 0; rank < drivers.Length; rank++)
        {
            drivers[rank] = new(positions[leading[rank]], IsDown: block.Rows[leading[rank]][0] < 0);
        }

        return drivers;
    }

    private readonly struct Standardiser(Basis basis)
    {
        private readonly bool _isSigned = basis.Effects == 1;
        private readonly double _unit = basis.EffectUnit;
        private readonly double _width = basis.Width;
        private readonly double _residualDf = basis.ResidualDf;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public double Of(double firstCoordinate, double explained, double residual) =>
            (_isSigned ? firstCoordinate * _unit : Math.Sqrt(explained / _width)) * Math.Sqrt(_residualDf / residual);
    }
}
