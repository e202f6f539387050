using System.Runtime.CompilerServices;
using Widemean.Numerics.Designs;

namespace Widemean.Numerics.Preparation;

/// <summary>How the residual squares fall among the groups, and what that does to a test that pools them.</summary>
internal static class GroupSpreads
{
    // A model's residuals must be restored to be told apart, so only some features are.
    private const int FeaturesOfBlock = 128;

    /// <summary>For each group, the sum over features of its share in their residual squares.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double[] Of(PreparedBlock block)
    {
        if (block.Design is { Model.Groups: { } groups, UnequalSpreads: false })
        {
            return OfModel(block, groups);
        }

        var spreads = new double[block.Basis.Groups.Length];
        for (var feature = 0; feature < block.Count; feature++)
        {
            var residual = block.ResidualSquares(feature);
            for (var group = 0; group < spreads.Length && residual > 0; group++)
            {
                spreads[group] += block.GroupSquares(feature, group) / residual;
            }
        }

        return spreads;
    }

    /// <summary>The expected sum of squares of the effects, over what the pooled variance makes of it; null without groups.</summary>
    public static double? Inflation(Design design, double[] spreads)
    {
        if (design.UnequalSpreads || (design.Model ?? LinearModel.OfGroups(design)) is not { Groups: { } groups } model)
        {
            return null;
        }

        var leverages = model.Leverages();
        var residualDfs = new double[spreads.Length];
        var weights = new double[spreads.Length];
        for (var sample = 0; sample < groups.Length; sample++)
        {
            residualDfs[groups[sample]] += 1 - leverages[sample];
            weights[groups[sample]] += model.Effects.Sum(effect => effect[sample] * effect[sample]) / model.Effects.Length;
        }

        var pooled = spreads.Sum() / residualDfs.Sum();
        return weights.Select((weight, group) => weight * (residualDfs[group] > 1e-6 ? spreads[group] / residualDfs[group] : pooled)).Sum() / pooled;
    }

    private static double[] OfModel(PreparedBlock block, int[] groups)
    {
        var basis = block.Basis;
        var spreads = new double[groups.Max() + 1];
        var coordinates = new double[basis.Width];
        var residuals = new double[basis.Width];
        var step = 1 + (block.Count / FeaturesOfBlock);
        for (var feature = 0; feature < block.Count; feature += step)
        {
            var squares = block.ResidualSquares(feature);
            block.Rows[feature][basis.Residuals].CopyTo(coordinates.AsSpan(basis.Residuals));
            basis.Restore(coordinates, residuals);
            for (var sample = 0; sample < groups.Length && squares > 0; sample++)
            {
                spreads[groups[sample]] += step * residuals[sample] * residuals[sample] / squares;
            }
        }

        return spreads;
    }
}
