using System.Runtime.CompilerServices;
using Widemean.Numerics.Genes;
using Widemean.Numerics.Kernels;

namespace Widemean.Numerics.Permutation;

/// <summary>
/// The scores of many sets under a range of arrangements. Quick bounds settle nearly every comparison with a threshold, and the
/// few others take the exact score; so what is counted does not depend on the bounds.
/// </summary>
internal sealed class ArrangedScores : IDisposable
{
    private readonly int[][] _sets;
    private readonly double[] _traces;
    private readonly FeatureSource _terms;
    private readonly Relabelling _relabelling;
    private readonly Matrix _directions;
    private readonly ProjectionSums _sums;
    private readonly double[] _squares;
    private readonly double[] _low;
    private readonly double[] _high;
    private (int Set, RowSet Terms) _held = (-1, default);

    /// <param name="panel">The sets.</param>
    /// <param name="traces">For each set, the sum of the squared lengths of its genes' terms.</param>
    /// <param name="terms">The terms of at most <see cref="GenesAtOnce"/> genes.</param>
    /// <param name="relabelling">Turns squares into scores.</param>
    /// <param name="directions">Its directions of the arrangements.</param>
    /// <param name="cancellation">Stops the work.</param>
    public ArrangedScores(GenePanel panel, double[] traces, FeatureSource terms, Relabelling relabelling, Matrix directions, CancellationToken cancellation)
    {
        (_sets, _traces, _terms, _relabelling, _directions) = (panel.Sets, traces, terms, relabelling, directions);
        _squares = new double[relabelling.DirectionsEach];
        _low = new double[AlignedBuffer.RoundUp(directions.Rows, ProjectionSums.WidestStrip)];
        _high = new double[_low.Length];
        _sums = ProjectionSums.Compute(panel.Genes, terms, _sets, traces, directions.AsRows(), cancellation);
    }

    public static int GenesAtOnce(GenePanel panel) => Math.Max(Math.Min(panel.Genes, ProjectionSums.ChunkOfFeatures), panel.Sets.Max(set => set.Length));

    /// <summary>How many arrangements make a part: enough to be worth preparing the genes, and few enough for their sums to take little memory.</summary>
    public static int BatchLength(int sets, Relabelling relabelling) => ProjectionSums.WidestStrip * Math.Clamp(20_000 / sets / relabelling.DirectionsEach, 1, 75);

    /// <summary>Bounds on a set's score under each arrangement, valid until the next call. A score grows with each of its squares.</summary>
    public void Bound(int set, out Span<double> low, out Span<double> high)
    {
        _sums.Bound(set, _low, _high);
        low = _relabelling.Combine(_low.AsSpan(.._directions.Rows), _traces[set]);
        high = _relabelling.Combine(_high.AsSpan(.._directions.Rows), _traces[set]);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double AtMost(int set, int arrangement)
    {
        for (var each = 0; each < _squares.Length; each++)
        {
            _squares[each] = _sums.AtMost(set, (arrangement * _squares.Length) + each);
        }

        return _relabelling.Score(_squares, _traces[set]);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Exact(int set, int arrangement)
    {
        var terms = (_held = _held.Set == set ? _held : (set, _terms(_sets[set]))).Terms;
        var squares = _squares.AsSpan();
        squares.Clear();
        for (var each = 0; each < squares.Length; each++)
        {
            var direction = _directions.Row((arrangement * squares.Length) + each);
            for (var gene = 0; gene < terms.Count; gene++)
            {
                var product = Vectors.Dot(terms[gene], direction) * terms.Scale(gene);
                squares[each] += product * product;
            }
        }

        return _relabelling.Score(squares, _traces[set]);
    }

    public void Dispose() => _sums.Dispose();
}
