using Widemean.Numerics.Designs;
using Widemean.Numerics.Execution;
using Widemean.Numerics.Genes;
using Widemean.Numerics.Methods;
using Widemean.Numerics.Permutation;
using Widemean.Numerics.Preparation;

namespace Widemean.Numerics.Screening;

/// <summary>The permutation p-values of a batch of sets, by splitting.</summary>
internal sealed record SetTails(GenePanel Panel, RoughSet[] Sets, string Method, MethodContext Context) : Part<PermutationResult[]>
{
    public override int[] NeededRows() => Panel.Rows;

    public override PermutationResult[] Compute(ReadOnlyMemory<double>[] rows, CancellationToken cancellation)
    {
        var form = MethodCatalog.Find(Method).PermutationForm!;
        var walk = new Walk(form.Space(Context.Design));
        var reader = new GeneReader(Panel, rows, rereads: true);
        var positions = new int[Panel.Sets.Max(set => set.Length)];
        using var block = new PreparedBlock(Context.Design, Basis.Of(Context.Design), positions.Length);
        var results = new PermutationResult[Sets.Length];
        for (var set = 0; set < results.Length; set++)
        {
            reader.Fill(block, Panel.Sets[set], positions);
            results[set] = FarTails.OfSet(new(walk, form.Compute(block, cancellation)), Sets[set], Context.Seed, cancellation);
        }

        return results;
    }
}
