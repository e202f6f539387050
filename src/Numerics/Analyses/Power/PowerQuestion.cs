using Widemean.Numerics.Designs;
using Widemean.Numerics.Methods;

namespace Widemean.Numerics.Power;

/// <summary>The powers and needed sizes wanted at one choice of group sizes.</summary>
internal sealed record PowerQuestion(IReadOnlyList<string> Settings, int[] Sizes, string[] Methods, double[] Alpha, double Wanted)
{
    public static bool NeedsFactors(string method) => MethodCatalog.Find(method).Info.Power is { NeedsFactors: true };

    public List<PowerResult> Answer(Func<Weighting, Func<IReadOnlyList<int>, Moments>> momentsOf, FactorPower? factors, CancellationToken cancellation)
    {
        var results = new List<PowerResult>();
        foreach (var (method, alpha) in Methods.SelectMany(method => Alpha.Select(alpha => (method, alpha))))
        {
            cancellation.ThrowIfCancellationRequested();
            var formula = MethodCatalog.Find(method).Info.Power!;
            var moments = momentsOf(formula.Weighting);
            var level = formula.IsTwoSided ? alpha / 2 : alpha;
            double WrongSide(IReadOnlyList<int> sizes) => formula.IsTwoSided ? PowerFormulas.WrongSide(moments(sizes), sizes, level) : 0;

            var asymptotic = formula.NeedsFactors
                ? factors!.Curve(Sizes, alpha)
                : sizes => PowerFormulas.Asymptotic(moments(sizes), sizes, level, formula.LeavesOneOut) + WrongSide(sizes);
            double Corrected(IReadOnlyList<int> sizes) => WrongSide(sizes)
                + (formula.IsSelfScaled ? PowerFormulas.SelfScaled(moments(sizes), sizes, level) : PowerFormulas.Corrected(moments(sizes), sizes, level));

            var least = Enumerable.Range(2, 20).First(size =>
                MethodCatalog.Misfit(MethodCatalog.Find(method), Design.OfGroups([.. Sizes.Select(_ => size)])) is null);
            results.Add(new()
            {
                Settings = Settings,
                Method = method,
                Alpha = alpha,
                Df = moments(Sizes).Df(Sizes),
                Power = asymptotic(Sizes),
                NeededSizes = PowerFormulas.NeededSizes(asymptotic, Sizes, Wanted, least),
                CorrectedPower = Corrected(Sizes),
                CorrectedSizes = PowerFormulas.NeededSizes(Corrected, Sizes, Wanted, least),
            });
        }

        return results;
    }
}
