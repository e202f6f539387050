using System.Runtime.CompilerServices;
using Widemean.Numerics.Designs;
using Widemean.Numerics.Execution;
using Widemean.Numerics.Genes;
using Widemean.Numerics.Kernels;
using Widemean.Numerics.Methods;
using Widemean.Numerics.Partials;
using Widemean.Numerics.Permutation;
using Widemean.Numerics.Preparation;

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
        var reader = new GeneReader(Panel, rows, rereads: method.PermutationForm is null);
        var basis = shuffling.Basis;
        var positions = new int[method.PermutationForm is null ? Context.Features : Math.Min(Panel.Genes, ProjectionSums.ChunkOfFeatures)];
        using var block = new PreparedBlock(Context.Design, Basis.Of(Context.Design), positions.Length);

        // One matrix product gives every gene's term under every arrangement, and the sets add them up.
        using var sums = method.PermutationForm is { } form
            ? ProjectionSums.Compute(
                Panel.Genes,
                (first, count) => Terms(form, first, count),
                Panel.Sets,
                shuffling.Relabelling.Directions(Arrangements, First, Count).AsRows(),
                cancellation)
            : null;
        var counts = new int[2 * Standards.Length];
        var largest = new double[Count];
        var ofSet = new double[Count * shuffling.Relabelling.DirectionsEach];
        Array.Fill(largest, double.NegativeInfinity);
        for (var set = 0; set < Standards.Length; set++)
        {
            (counts[2 * set], counts[(2 * set) + 1]) = Tally(Scores(set), Standards[set], largest);
        }

        return counts;

        ReadOnlySpan<double> Scores(int set)
        {
            if (sums is null)
            {
                reader.Fill(block, Panel.Sets[set], positions);
                return shuffling.Scores(block, Arrangements, First, Count, cancellation);
            }

            sums.CopyTo(set, ofSet);
            return shuffling.Relabelling.Combine(ofSet, Standards[set].Trace);
        }

        RowSet Terms(GramSummand form, int first, int count)
        {
            reader.Fill(block, [.. Enumerable.Range(first, count)], positions);
            var usable = form.Rows(block).Columns(..basis.Tested);
            return usable.Count == count ? usable : WithZeroRows(usable, positions, count);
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

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static (int Own, int FamilyWise) Tally(ReadOnlySpan<double> scores, SetStandard standard, double[] largest)
    {
        var threshold = standard.Threshold;
        var centre = standard.Centre;
        var factor = 1 / standard.Scale;
        var bar = standard.Standardise(standard.Threshold);
        var own = 0;
        var familyWise = 0;
        for (var index = 0; index < scores.Length; index++)
        {
            largest[index] = double.MaxNative(largest[index], (scores[index] - centre) * factor);
            own += scores[index] >= threshold ? 1 : 0;
            familyWise += largest[index] >= bar ? 1 : 0;
        }

        return (own, familyWise);
    }
}
