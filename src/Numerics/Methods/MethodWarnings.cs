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

    /// <summary>The method that allows for unequal spreads in a design; null if there is none.</summary>
    public static string? ForUnequalSpreads(Design design) => design.Kind == DesignKinds.ManyGroups ? "zz-bf"
        : ScheffeBasis.Misfit(design) is null ? "rotation-bf"
        : null;

    public static string? AboutSpreads(Design design, Census census, string? remedy)
    {
        if (GroupSpreads.Inflation(design, census.Spreads) is not ((> 1.1 or < 0.8) and var inflation))
        {
            return null;
        }

        var wayOut = remedy is not null ? $"; {remedy} allows for that"
            : design.HasDirection ? ""
            : $"; a comparison of two groups can allow for that, with {Setting.UnequalSpreads}";
        return $"the groups differ in both size and spread, so its p-values are too {(inflation > 1 ? "small" : "large")}{wayOut}";
    }

    /// <summary>The same for the analyses that take no method.</summary>
    public static string? AboutSpreads(Design design, Census census) =>
        AboutSpreads(design, census, ScheffeBasis.Misfit(design) is null ? Setting.UnequalSpreads.Option : null);

    /// <summary>Warns where the method is the default only because it always was.</summary>
    public static string? AboutDefault(Method method, bool wasNamed) => wasNamed || method.Info.IsExact
        ? null
        : $"it is the default for three or more groups, but its small p-values are too small; those of {Setting.Method} rotation can be trusted";
}
