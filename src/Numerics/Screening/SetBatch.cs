using Widemean.Numerics.Execution;
using Widemean.Numerics.Methods;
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

    /// <summary>Positions among the set's genes; the bitwise complement for a gene that went down.</summary>
    public int[] Drivers { get; init; } = [];

    public string[] Warnings { get; init; } = [];

    /// <summary>What its permutations are held against, where there are any.</summary>
    public SetStandard? Standard { get; init; }
}

/// <summary>Tests a batch of gene sets.</summary>
internal sealed record SetBatch(GenePanel Panel, string Method, MethodContext Context, int MinSize, bool Permutes) : Part<SetOutcome[]>
{
    public override int[] NeededRows() => Panel.Rows;

    public override SetOutcome[] Compute(ReadOnlyMemory<double>[] rows, CancellationToken cancellation)
    {
        using var genes = Panel.Prepare(rows);
        var method = MethodCatalog.Find(Method);
        var shuffling = Permutes ? new Shuffling(method, Context) : null;
        var outcomes = new SetOutcome[Panel.Sets.Length];
        for (var set = 0; set < outcomes.Length; set++)
        {
            cancellation.ThrowIfCancellationRequested();
            try
            {
                outcomes[set] = Test(genes, set, method, shuffling, cancellation);
            }
            catch (UntestableException fault)
            {
                outcomes[set] = new() { Reason = fault.Message };
            }
        }

        return outcomes;
    }

    private SetOutcome Test(PreparedGenes genes, int set, Method method, Shuffling? shuffling, CancellationToken cancellation)
    {
        var members = genes.Members(set);
        if (members.Length < MinSize)
        {
            return new() { Reason = SetSelection.TooSmall(members.Length, MinSize) };
        }

        var block = genes.Block.Pick(members);
        var evidence = new Battery(Context with { Features = members.Length }, [method], block.Basis).Evidence(block, cancellation);
        var outcome = Battery.Finish(method, evidence);
        var (effect, up) = GeneEffects.Summarise(block);
        var drivers = GeneEffects.Drivers(block, method);
        return new()
        {
            Size = members.Length,
            Statistic = outcome.Statistic,
            Log10P = outcome.Log10P(),
            Effect = effect,
            Up = up,
            Drivers = [.. drivers.ConvertAll(driver => Signed(genes.PositionInSet(set, members[driver]), block, driver))],
            Warnings = outcome.WarnIf(evidence.FewestFeatures < members.Length, "genes with no variance within the groups were dropped").Warnings,
            Standard = shuffling is null ? null : SetStandard.Of(shuffling, method, block, evidence, outcome, cancellation),
        };
    }

    private static int Signed(int position, PreparedBlock block, int gene) => block.Rows[gene][0] < 0 ? ~position : position;
}
