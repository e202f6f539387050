using Widemean.Numerics.Designs;
using Widemean.Numerics.Preparation;

namespace Widemean.Numerics.Methods;

/// <summary>The conditions that are best judged on the whole matrix, not on one gene set.</summary>
internal static class MethodWarnings
{
    /// <summary>Warns a method that pools covariances where the groups differ in size and spread enough to bias it.</summary>
    public static string? AboutSpreads(Method method, Design design, Census census) => method.Info.AssumesEqualCovariances
        ? AboutSpreads(design, census, remedy: ForUnequalSpreads(design))
        : null;

    public static string ForUnequalSpreads(Design design) => design.IsPlain ? "rotation-bf" : "zz-bf";

    public static string? AboutSpreads(Design design, Census census, string remedy)
    {
        if (design.Model is not null || design.Sizes.Length < 2)
        {
            return null;
        }

        // The expected sum of squares between the groups, over what the pooled variance makes of it.
        var basis = GroupBasis.Of(design.Sizes, design.Contrast);
        var actual = design.Sizes.Select((size, group) => basis.Projection(group, group) * census.Spreads[group] / (size - 1)).Sum();
        var inflation = actual / (basis.Effects * census.Spreads.Sum() / basis.ResidualDf);
        return inflation is > 1.1 or < 0.8
            ? $"the groups differ in both size and spread, so its p-values are too {(inflation > 1 ? "small" : "large")}; {remedy} allows for that"
            : null;
    }
}
