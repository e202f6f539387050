using System.Runtime.CompilerServices;
using Widemean.Numerics.Preparation;

namespace Widemean.Numerics.Genes;

/// <summary>What the single features of a tested set did.</summary>
internal static class GeneEffects
{
    /// <summary>A feature's effect over its residual standard deviation; where the hypothesis has several rows, Cohen's f.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Standardised(PreparedBlock block, int feature, double firstCoordinate)
    {
        var basis = block.Basis;
        var effect = basis.Effects == 1 ? firstCoordinate * basis.EffectUnit : Math.Sqrt(block.EffectSquares(feature) / basis.Width);
        return effect * Math.Sqrt(basis.ResidualDf / block.ResidualSquares(feature));
    }

    /// <summary>The mean standardised effect of the features that have one, and the share of all whose effect is positive.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static (double Effect, double Up) Summarise(PreparedBlock block)
    {
        var rows = block.Rows;
        var sum = 0.0;
        var counted = 0;
        var up = 0;
        for (var feature = 0; feature < block.Count; feature++)
        {
            var coordinate = rows[feature][0];
            var effect = Standardised(block, feature, coordinate);
            up += coordinate > 0 && block.EffectSquares(feature) > 1e-26 * block.ResidualSquares(feature) ? 1 : 0;
            if (double.IsFinite(effect))
            {
                sum = sum + effect;
                counted = counted + 1;
            }
        }

        return (sum / Math.Max(1, counted), (double)up / block.Count);
    }

    /// <summary>The fewest features, ten at most, that carry half the sum of squares of the effect, scaled if the method scales it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Driver[] Drivers(PreparedBlock block, int[] positions, bool scaled)
    {
        var shares = new double[block.Count];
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
}
