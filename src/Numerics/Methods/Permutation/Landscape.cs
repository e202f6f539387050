using Widemean.Numerics.Kernels;
using Widemean.Numerics.Partials;

namespace Widemean.Numerics.Permutation;

/// <summary>The score of every arrangement: the <see cref="Relabelling.Score"/> of a Gram matrix, perhaps less that of a background.</summary>
internal sealed class Landscape
{
    private readonly double[] _traces;

    public Landscape(Walk walk, Gram gram, Gram? background = null)
    {
        Walk = walk;
        var (effects, tested) = (walk.Basis.Effects, walk.Basis.Tested);
        Gram[] grams = background is null ? [gram.Slice(..tested)] : [gram.Slice(..tested), background];
        _traces = Array.ConvertAll(grams, one => one.Trace(..));
        Observed = gram.Trace(..effects) - (background?.Trace(..effects) ?? 0);
        Tolerance = Shuffling.Tolerance(Observed, _traces[0] / tested);
        Forms = Array.ConvertAll(grams, walk.OfObservations);

        // With no nuisance to fit anew, the score is linear in the matrix.
        if (background is not null && walk.Weights.Rows == effects)
        {
            Vectors.AddScaled(Forms[1].Values, -1, Forms[0].Values);
            Forms = Forms[..1];
        }
    }

    public Walk Walk { get; }

    /// <summary>The matrices, as <see cref="Walk.OfObservations"/> gives them.</summary>
    public Matrix[] Forms { get; }

    public double Observed { get; }

    /// <summary>Scores this close are equal.</summary>
    public double Tolerance { get; }

    /// <summary>How many quadratic forms make a score: one for each matrix and each row of <see cref="Walk.Weights"/>.</summary>
    public int Terms => Forms.Length * Walk.Weights.Rows;

    public double Score(ReadOnlySpan<double> terms) => Forms.Length == 1
        ? Walk.Relabelling.Score(terms, _traces[0])
        : Walk.Relabelling.Score(terms[..Walk.Weights.Rows], _traces[0]) - Walk.Relabelling.Score(terms[Walk.Weights.Rows..], _traces[1]);
}
