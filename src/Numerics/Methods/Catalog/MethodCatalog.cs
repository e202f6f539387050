using Widemean.Numerics.Designs;
using Widemean.Numerics.Methods.Adaptive;
using Widemean.Numerics.Methods.Comparators;
using Widemean.Numerics.Methods.Papers;
using Widemean.Numerics.Methods.Rotation;
using Widemean.Numerics.Partials;

namespace Widemean.Numerics.Methods;

/// <summary>All methods, and which of them fit a design.</summary>
internal static class MethodCatalog
{
    public const int MostLag = 1000;
    public const int MostShuffles = 100_000;

    public static IReadOnlyList<Method> All { get; } =
    [
        RotationTest.Scaled,
        RotationTest.Unscaled,
        RotationTest.UnequalCovariances,
        new NormalReferenceL2(),
        new DistributionFreeL2(),
        new FengTest(),
        new SpatialSignTest(),
        new WangPengLiTest(),
        new FactorModelTest(),
        new DiagonalLikelihoodRatioTest(),
        new BaiSaranadasaTest(),
        new SrivastavaDuTest(),
        new SrivastavaKatayamaKanoTest(),
        new ChenQinTest(),
        new OriginalChenQinTest(),
        new ZhangZhouGuoZhuTest(),
        new ZhangZhuTest(),
        new ZhangZhuUnequalTest(),
        new ZhuWangZhangTest(),
        MaximumTest.Pooled,
        MaximumTest.UnequalVariances,
        new ComponentTest(),
        new LargeComponentTest(),
        new ParkAyyalaTest(),
        new RidgeHotellingTest(),
        new AdaptiveTest(RotationTest.Scaled, RotationTest.Unscaled),
        new FullSampleFengTest(),
        new ZhangZhuZhangTest(),
        new ZhangZhuZhangUnequalTest(),
        PoweredSumTest.Adaptive,
        PoweredSumTest.Maximum,
        PrecisionMaximumTest.Symmetrised,
        PrecisionMaximumTest.Unsymmetrised,
        new DiagonalLimitTest(),
        new FactorOracleTest(),
    ];

    public static Method Find(string id)
    {
        foreach (var method in All)
        {
            if (method.Id.Equals(id, StringComparison.OrdinalIgnoreCase))
            {
                return method;
            }
        }

        throw new InputException($"Unknown method '{id}'. {Wording.Choices(id, "methods", [.. All.Select(method => method.Id)])}");
    }

    public static bool MeansAll(IReadOnlyList<string> ids) => ids.Contains("all", StringComparer.OrdinalIgnoreCase);

    /// <summary>The methods named; for <c>all</c> those that fit the design, and for none the recommended one.</summary>
    public static IReadOnlyList<Method> Select(IReadOnlyList<string> ids, Design design)
    {
        var methods = new List<Method>();
        foreach (var id in ids.Count > 0 ? ids : [DefaultFor(design)])
        {
            foreach (var method in MeansAll([id]) ? Fitting(design).Where(method => !method.Info.IsOnlyByName) : [Find(id)])
            {
                if (Misfit(method, design) is { } misfit)
                {
                    throw new InputException($"{misfit} Methods that fit: {Wording.List(Fitting(design).Select(other => other.Id), All.Count)}.");
                }

                if (!methods.Contains(method))
                {
                    methods.Add(method);
                }
            }
        }

        return methods;
    }

    /// <summary>Plain groups keep the default that they were released with.</summary>
    public static string DefaultFor(Design design) => !design.HasDirection && Misfit(Find("zz-bf"), design) is null ? "zz-bf" : "rotation";

    /// <summary>Whether there are too many of both samples and features for a Gram matrix to be held.</summary>
    public static bool NeedsTiles(MethodContext context) => Math.Min(context.Design.Columns.Length, context.Features) > Gram.MostOrder;

    /// <summary>The methods that can do with tiles. The others are refused, or with <paramref name="mayLeaveOut"/> named in a warning.</summary>
    public static IReadOnlyList<Method> ForTiles(MethodContext context, IReadOnlyList<Method> methods, bool mayLeaveOut, ICollection<string> warnings)
    {
        var others = methods.Where(method => !method.Info.NeedsOnlyTraces).Select(method => method.Id).ToList();
        if (others.Count == 0)
        {
            return methods;
        }

        var able = Fitting(context.Design).FindAll(method => method.Info.NeedsOnlyTraces);
        var fault = TooLarge(context, Wording.List(others, All.Count));
        if (able.Count == 0 || !mayLeaveOut)
        {
            var ids = Wording.List(able.Select(method => method.Id), All.Count);
            throw new InputException(able.Count == 0 ? fault : $"{fault} With {Setting.Method}, these take any number: {ids}.");
        }

        warnings.Add($"{fault} These were left out.");
        return able;
    }

    /// <summary>Refuses tuning that makes no sense, and work past the limits.</summary>
    public static void Check(MethodContext context, IReadOnlyList<Method> methods, bool isTiled = false)
    {
        var options = context.Options;
        var fault = options.Lag is < 1 or > MostLag ? $"{Setting.Lag} must be from 1 to {MostLag}."
            : options.MaxFactors < 1 ? $"{Setting.MaxFactors} must be at least 1."
            : options.Ridge is { } ridge && !(ridge > 0 && double.IsFinite(ridge)) ? $"{Setting.Ridge} must be a positive number."
            : options.Shuffles is < 1 or > MostShuffles ? $"{Setting.Shuffles} must be from 1 to {Wording.Count(MostShuffles, "shuffle")}."
            : methods.FirstOrDefault(method => context.Features > method.Info.MostFeatures) is { } narrow
                ? $"Too many features: {narrow.Id} takes at most {narrow.Info.MostFeatures}, not {context.Features}."
            : context.Truth is null && methods.FirstOrDefault(method => method.Info.NeedsTruth) is { } oracle
                ? $"Method {oracle.Id} needs the true parameters, so it runs only in a simulation whose groups have latent factors."
            : options.Reorder && WhyNoReordering(context, methods) is { } reason ? reason
            : !isTiled && NeedsTiles(context) ? TooLarge(context, "this analysis")
            : null;
        if (fault is not null)
        {
            throw new InputException(fault);
        }
    }

    public static string Describe(DesignKinds kind) => kind switch
    {
        DesignKinds.OneSample => "one sample or pairs",
        DesignKinds.TwoSample => "two groups",
        DesignKinds.ManyGroups => "three or more groups",
        DesignKinds.OneContrast => "a one-row contrast",
        DesignKinds.ManyEffects => "several effects beside covariates, or of a formula",
        _ => "a trait or covariates, or a formula",
    };

    /// <summary>Why a method cannot run on a design; null where it can.</summary>
    public static string? Misfit(Method method, Design design)
    {
        var info = method.Info;
        var samples = design.Columns.Length;
        var smallest = design.Sizes.Min();
        var unit = design.Subtracted is not null ? "pairs" : design.Sizes.Length > 1 ? "samples in each group" : "samples";
        return !info.Designs.HasFlag(design.Kind) ? $"Method {info.Id} does not fit a design of {Describe(design.Kind)}."
            : smallest < info.LeastSize ? $"Too few samples: {info.Id} needs at least {info.LeastSize} {unit}, not {smallest}."
            : samples - design.Sizes.Length < info.LeastResidualDf
                ? $"Too few samples: {info.Id} needs at least {info.LeastResidualDf + design.Sizes.Length} in all, not {samples}."
            : samples > info.MostSamples ? $"Too many samples: {info.Id} takes at most {info.MostSamples}, not {samples}."
            : method.Misfit(design) is { } reason ? $"Method {info.Id} {reason}."
            : null;
    }

    public static string TooLarge(MethodContext context, string subject) =>
        $"For {subject}, either the samples or the features must number at most {Gram.MostOrder}, " +
        $"but there are {context.Design.Columns.Length} and {context.Features}.";

    private static string? WhyNoReordering(MethodContext context, IReadOnlyList<Method> methods)
    {
        if (!methods.Any(method => method.Info.DependsOnOrder))
        {
            string[] ordered = [.. All.Where(method => method.Info.DependsOnOrder).Select(method => method.Id)];
            return $"{Setting.Reorder} is for {string.Join(", ", ordered[..^1])} and {ordered[^1]}; no other method depends on the order of the features.";
        }

        var samples = context.Design.Columns.Length;
        var limits = $"{Wording.Count(Reordering.MostFeatures, "feature")} and {Wording.Count(Reordering.MostValues, "value")}";
        return context.Features > Reordering.MostFeatures || (long)context.Features * samples > Reordering.MostValues
            ? $"{Setting.Reorder} takes at most {limits}, not {context.Features} x {samples}."
            : null;
    }

    private static List<Method> Fitting(Design design)
    {
        var fitting = All.Where(method => !method.Info.NeedsTruth && Misfit(method, design) is null)
            .OrderBy(method => method.Info.ListedLastFor.HasFlag(design.Kind))
            .ToList();
        return fitting.Count > 0 ? fitting : throw new InputException(design.Model is null
            ? "Too few samples: every test needs at least 2 in each group."
            : Misfit(All[0], design)!);
    }
}
