using Widemean.Numerics.Execution;
using Widemean.Numerics.Genes;
using Widemean.Numerics.Kernels;
using Widemean.Numerics.Methods;
using Widemean.Numerics.Partials;
using Widemean.Numerics.Permutation;

namespace Widemean.Numerics.Screening;

/// <summary>
/// For each set, weakest first, two counts over a range of arrangements: how often it reached its observed score, and how
/// often it or a weaker set reached its observed standardised score.
/// </summary>
internal sealed record SetShuffles(
    GenePanel Panel, SetStandard[] Standards, string Method, MethodContext Context, Arrangements Arrangements) : RangedPart<int[]>
{
    public override int[] NeededRows() => Panel.Rows;

    public override int[] Compute(ReadOnlyMemory<double>[] rows, CancellationToken cancellation)
    {
        var method = MethodCatalog.Find(Method);
        var shuffling = new Shuffling(method, Context);
        var mostGenes = method.PermutationForm is null ? Context.Features : ArrangedScores.GenesAtOnce(Panel);
        using var reader = new SetReader(Panel, rows, mostGenes, rereads: method.PermutationForm is null);

        // One matrix product gives every gene's term under every arrangement, and the sets add them up.
        using var scores = method.PermutationForm is { } form
            ? new ArrangedScores(
                Panel,
                Array.ConvertAll(Standards, standard => standard.Trace),
                genes => Terms(form, genes),
                shuffling.Relabelling,
                shuffling.Relabelling.Directions(Arrangements, First, Count),
                cancellation)
            : null;
        var tally = new StepDownTally(Standards, Count);
        for (var set = 0; set < Standards.Length; set++)
        {
            if (scores is null)
            {
                tally.Add(set, shuffling.Scores(reader.Read(Panel.Sets[set]), Arrangements, First, Count, cancellation));
            }
            else
            {
                tally.Add(set, scores);
            }
        }

        return tally.Counts;

        RowSet Terms(GramSummand form, int[] genes)
        {
            cancellation.ThrowIfCancellationRequested();
            var usable = form.Rows(reader.Read(genes)).Columns(..shuffling.Basis.Tested);
            return usable.Count == genes.Length ? usable : WithZeroRows(usable, reader.Positions, genes.Length);
        }
    }

    // A gene whose rows collapse to a constant keeps its place, and adds nothing.
    private static RowSet WithZeroRows(RowSet usable, int[] positions, int count)
    {
        var all = new Matrix(count, usable.Width);
        for (var row = 0; row < usable.Count; row++)
        {
            Vectors.Scale(usable[row], usable.Scale(row), all.Row(positions[row]));
        }

        return all.AsRows();
    }
}
