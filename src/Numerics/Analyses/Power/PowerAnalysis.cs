using Widemean.Numerics.Analyses;
using Widemean.Numerics.Designs;
using Widemean.Numerics.Execution;
using Widemean.Numerics.Methods;

namespace Widemean.Numerics.Power;

/// <summary>What power from a scenario and power from pilot data share. Constructing one checks the request.</summary>
internal abstract class PowerAnalysis : IAnalysis
{
    private const int MostSize = 1_000_000;
    private const int MostChoices = 100;

    private static readonly string[] DefaultMethods = ["rotation", "l2n", "fzwz", "fa", "dlrt", "cq"];

    protected PowerAnalysis(PowerRequest request)
    {
        Request = request;
        Replication.CheckLevels(request.Alpha);
        var fault = !(request.WantedPower > request.Alpha.Max() && request.WantedPower < 1)
            ? $"{Setting.Power} must be above the level and below 1, such as 0.8."
            : request.Effect is { } effect && !(effect is >= 1e-6 and <= 1000) ? $"{Setting.Effect} must be from 1e-6 to 1000."
            : request.Sizes.Count > MostChoices || request.Sizes.Contains(null) ? $"{Setting.Sizes} may be given at most {MostChoices} times."
            : null;
        if (fault is not null)
        {
            throw new InputException(fault);
        }
    }

    public abstract double Cost { get; }

    protected PowerRequest Request { get; }

    protected List<string> Warnings { get; } = [];

    public abstract Task<AnalysisReport> RunAsync(IPartRunner runner, CancellationToken cancellation);

    /// <summary>The planned sizes, or else those that the pilot or the cell has.</summary>
    protected IEnumerable<int[]> SizeChoices(IReadOnlyList<int> own) => (Request.Sizes.Count > 0 ? Request.Sizes : [own]).Select(int[] (sizes) =>
        own.Count > 2
            ? throw new InputException($"The papers' power formulas are for one or two groups. For more, use simulate or calibrate {Setting.Subsample}.")
        : sizes.Count != own.Count
            ? throw new InputException($"{Setting.Sizes} must give {Wording.Count(own.Count, "size")}, one for each group, not {sizes.Count}.")
        : sizes.Any(size => size is < 2 or > MostSize) ? throw new InputException($"A group's size must be from 2 to {MostSize}.")
        : [.. sizes]);

    /// <summary>A question about those of the methods asked for that have a formula here.</summary>
    protected PowerQuestion Ask(IReadOnlyList<string> settings, int[] sizes, bool hasFactors)
    {
        var design = Design.OfGroups(sizes);
        static bool NeedsScenario(string id) => MethodCatalog.Find(id).Info.Power is { Weighting: Weighting.Ridge };
        bool HasFormula(string id) => MethodCatalog.Find(id).Info.Power is { } formula
            && (!formula.NeedsFactors || (hasFactors && Request.Alpha.Min() >= FactorPower.LowestAlpha))
            && !(NeedsScenario(id) && Request.NeedsMatrix);

        var named = Request.Methods.Count > 0 ? Request.Methods : [.. DefaultMethods.Where(id => MethodCatalog.Misfit(MethodCatalog.Find(id), design) is null)];
        var methods = MethodCatalog.Select(named, design).Select(method => method.Id).ToLookup(HasFormula);
        var needs = methods[false].FirstOrDefault(PowerQuestion.NeedsFactors) is { } unmet
            ? $" here; that of {unmet} needs a scenario with factors, and a level from {Wording.Number(FactorPower.LowestAlpha)} up"
            : methods[false].FirstOrDefault(NeedsScenario) is { } ridged ? $" here; that of {ridged} needs a scenario"
            : "";
        var lacking = $"There is no power formula for {Wording.List(methods[false])}{needs}.";
        if (!methods.Contains(true))
        {
            throw new InputException($"{lacking} There is one for {string.Join(", ", MethodCatalog.All.Select(method => method.Id).Where(HasFormula))}.");
        }

        if (methods.Contains(false) && Request.Methods.Count > 0 && !MethodCatalog.MeansAll(Request.Methods))
        {
            Warnings.Add(lacking);
        }

        return new(settings, sizes, [.. methods[true]], [.. Request.Alpha], Request.WantedPower);
    }

    protected PowerReport Report(string title, IReadOnlyList<string> settingNames, List<PowerResult> results) =>
        new() { Title = title, WantedPower = Request.WantedPower, SettingNames = settingNames, Results = results, Warnings = [.. Warnings.Distinct()] };
}
