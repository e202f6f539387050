using Widemean.Numerics.Designs;
using Widemean.Numerics.Kernels;

namespace Widemean.Numerics.Permutation;

/// <summary>
/// What a permutation may do in a design. It moves the residuals of the null model (Freedman and Lane 1983), within subjects or batches
/// where there are any. Where the constant counts as an effect, it flips their signs.
/// </summary>
/// <param name="Blocks">The places of each block.</param>
/// <param name="Classes">For each place, a number that it shares with those that have the same row of the model.</param>
/// <param name="Flips">Whether signs are flipped, not places exchanged.</param>
/// <param name="MovedNuisance">Orthonormal columns of the nuisance that a permutation moves, and that must be fitted anew after it.</param>
internal sealed record Exchangeability(int[][] Blocks, int[] Classes, bool Flips, double[][] MovedNuisance)
{
    public static Exchangeability Of(Design design)
    {
        int[] places = [.. Enumerable.Range(0, design.Columns.Length)];
        if (design is { Model: null, Contrast: null })
        {
            return new([places], design.Labels(), design.HasOnlySigns, []);
        }

        var model = design.Model ?? LinearModel.OfGroups(design);
        if (!model.HasIntercept)
        {
            return new([places], places, Flips: true, model.Nuisance);
        }

        int[][] blocks = [.. places.GroupBy(place => model.Blocks?[place]).Select(block => block.ToArray())];
        var moved = Orthonormal.SpanOfParts(model.Nuisance.Select(column => WithinBlocks(column, blocks)));
        var classes = design.Model is null ? design.Labels()
            : model is { Ties: { } ties, Nuisance.Length: 1 } ? ties
            : EqualRows([.. model.Effects, .. moved], places);
        return new(blocks, classes, Flips: false, moved);
    }

    private static double[] WithinBlocks(double[] column, int[][] blocks)
    {
        var centred = new double[column.Length];
        foreach (var block in blocks)
        {
            var mean = Vectors.Sum(Array.ConvertAll(block, place => column[place])) / block.Length;
            Array.ForEach(block, place => centred[place] = column[place] - mean);
        }

        return centred;
    }

    // Rounding may part equal rows, which only lengthens an enumeration.
    private static int[] EqualRows(double[][] columns, int[] places)
    {
        var classes = new int[places.Length];
        foreach (var column in columns)
        {
            var known = new Dictionary<(int, long), int>();
            foreach (var place in places)
            {
                var key = (classes[place], (long)Math.Round(column[place] * 1e10));
                known.TryAdd(key, known.Count);
                classes[place] = known[key];
            }
        }

        return classes;
    }
}
