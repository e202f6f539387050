using Widemean.Numerics.Designs;
using Widemean.Numerics.Kernels;
using Widemean.Numerics.Partials;

namespace Widemean.Numerics.Permutation;

/// <summary>The single steps between the arrangements of a design: a swap of two unlike places of one block, or the flip of one sign.</summary>
internal sealed class Walk
{
    public Walk(Design design)
    {
        var (blocks, classes, flips, movedNuisance) = Exchangeability.Of(design);
        Basis = Basis.Of(design);
        Relabelling = new(Basis, movedNuisance);
        Starts = new(classes, flips, int.MaxValue, Exhaustive: false, Seed: 0, Stream: 0) { Blocks = blocks };

        // A flip is written as a swap with one more place, whose weight and observation are zero.
        Stride = (Places + 8) / 8 * 8;
        Weights = new(Relabelling.DirectionsEach, Stride);
        for (var column = 0; column < Weights.Rows; column++)
        {
            Relabelling.Columns[column].CopyTo(Weights.Row(column));
        }

        Steps = flips ? [.. Enumerable.Range(0, Places).Select(place => new Step((ushort)place, (ushort)Places))]
            : [.. from block in blocks
                  from place in block
                  from other in block
                  where classes[place] < classes[other]
                  select new Step((ushort)place, (ushort)other)];
        Movable = flips ? Places : Math.Min(Places, 2 * blocks.Sum(block => block.Length - block.CountBy(place => classes[place]).Max(same => same.Value)));
        LogArrangements = flips ? Places * Math.Log(2)
            : blocks.Sum(block => LogFactorial(block.Length) - block.CountBy(place => classes[place]).Sum(same => LogFactorial(same.Value)));
    }

    public Basis Basis { get; }

    public Relabelling Relabelling { get; }

    /// <summary>Uniformly random arrangements, once they are given a seed.</summary>
    public Arrangements Starts { get; }

    public int Places => Basis.Width;

    /// <summary>The length of a row of observations: more than <see cref="Places"/>, and a multiple of every vector width.</summary>
    public int Stride { get; }

    /// <summary>The weight of each place in each effect, then in each column of the moved nuisance.</summary>
    public Matrix Weights { get; }

    public Step[] Steps { get; }

    /// <summary>In how many places two arrangements can differ at most. It is few where one group holds nearly all.</summary>
    public int Movable { get; }

    /// <summary>The natural logarithm of the number of distinct arrangements.</summary>
    public double LogArrangements { get; }

    /// <summary>A Gram matrix of the tested coordinates as one of observations, padded with zeros to <see cref="Stride"/>.</summary>
    public Matrix OfObservations(Gram gram)
    {
        var square = Relabelling.Restore(gram).Dense();
        var padded = new Matrix(Stride, Stride);
        for (var row = 0; row < Places; row++)
        {
            square.Row(row).CopyTo(padded.Row(row));
        }

        return padded;
    }

    private static double LogFactorial(int count) => Enumerable.Range(1, count).Sum(factor => Math.Log(factor));

    /// <summary>Two places that exchange their observations.</summary>
    internal readonly record struct Step(ushort Place, ushort Other);
}
