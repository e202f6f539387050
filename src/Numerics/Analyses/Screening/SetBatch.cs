using Widemean.Numerics.Genes;
using Widemean.Numerics.Kernels;
using Widemean.Numerics.Methods;
using Widemean.Numerics.Passes;
using Widemean.Numerics.Permutation;
using Widemean.Numerics.Preparation;

namespace Widemean.Numerics.Screening;

/// <summary>The outcome for one set of a batch.</summary>
internal sealed record SetOutcome
{
    /// <summary>Why it was not tested; null if it was.</summary>
    public string? Reason { get; init; }

    public int Size { get; init; }

    public double Statistic { get; init; }

    public double Log10P { get; init; }

    public double Effect { get; init; }

    public double Up { get; init; }

    public string? CarriedBy { get; init; }

    public Driver[] Drivers { get; init; } = [];

    public string[] Warnings { get; init; } = [];

    /// <summary>What its permutations are held against, where there are any.</summary>
    public SetStandard? Standard { get; init; }
}

/// <summary>Tests a batch of gene sets.</summary>
internal sealed record SetBatch(GenePanel Panel, string Method, MethodContext Context, int MinSize, bool Permutes) : PerSetWork<SetOutcome>(Panel)
{
    protected override Func<int, SetOutcome> Start(SetReader reader, CancellationToken cancellation)
    {
        var method = MethodCatalog.Find(Method);
        var shuffling = Permutes ? new Shuffling(method, Context) : null;
        return set =>
        {
            try
            {
                var block = reader.Read(Panel.Sets[set]);

                // A method that works from one Gram matrix keeps nothing from set to set.
                using var recycling = method.PermutationForm is null ? null : MatrixRecycling.Open();
                return Test(block, reader.Positions, method, shuffling, cancellation);
            }
            catch (UntestableException fault)
            {
                return new() { Reason = fault.Message };
            }
        };
    }

    private SetOutcome Test(PreparedBlock block, int[] positions, Method method, Shuffling? shuffling, CancellationToken cancellation)
    {
        if (block.Count < MinSize)
        {
            return new() { Reason = SetSelection.TooSmall(block.Count, MinSize) };
        }

        var evidence = new Battery(Context with { Features = block.Count }, [method], block.Basis).Evidence(block, cancellation);
        var outcome = Battery.Finish(method, evidence);
        var (effect, up) = GeneEffects.Summarise(block);
        var scaled = outcome.CarriedBy is { } part ? part != Outcome.Unscaled : method.Info.Invariance.HasFlag(Invariance.Scale);
        return new()
        {
            Size = block.Count,
            Statistic = outcome.Statistic,
            Log10P = outcome.Log10P(),
            Effect = effect,
            Up = up,
            CarriedBy = outcome.CarriedBy,
            Drivers = GeneEffects.Drivers(block, positions, scaled),
            Warnings = outcome.WarnIf(evidence.FewestFeatures < block.Count, "genes with no variance within the groups were dropped").Warnings,
            Standard = shuffling is null ? null : SetStandard.Of(shuffling, method, block, evidence, outcome, cancellation),
        };
    }
}
