using System.Buffers;
using System.Runtime.CompilerServices;
using Widemean.Numerics.Designs;
using Widemean.Numerics.Kernels;

namespace Widemean.Numerics.Preparation;

/// <summary>What became of a row of the matrix.</summary>
internal enum RowStatus : byte
{
    Usable,
    Missing,
    Constant,

    /// <summary>It has a negative value, which the transformation cannot take.</summary>
    Negative,

    /// <summary>Its squares overflow.</summary>
    TooLarge,

    /// <summary>It has too few reads for the transformation.</summary>
    FewReads,

    /// <summary>It is an aligner's sum of unassigned reads.</summary>
    Summary,
}

/// <summary>Usable features in the coordinates of a design's <see cref="Designs.Basis"/>: all that methods see of the data.</summary>
internal sealed class PreparedBlock : IDisposable
{
    private readonly double[] _coordinates;
    private readonly double[] _squares;
    private readonly int _squaresPerFeature;
    private readonly int[]? _picked;
    private readonly ArrayPool<double>? _pool;

    public PreparedBlock(Design design, Basis basis, int capacity, ArrayPool<double>? pool = null)
    {
        _pool = pool ?? ArrayPool<double>.Shared;
        Design = design;
        Basis = basis;
        _squaresPerFeature = basis.Groups.Length + 1;
        if ((long)capacity * basis.Width > Array.MaxLength)
        {
            throw new InputException($"{Wording.Count(capacity, "feature")} of {Wording.Count(basis.Width, "sample")} are too many to hold at once.");
        }

        _coordinates = HugePages.Prefer(_pool.Rent(capacity * basis.Width));
        _squares = ArrayPool<double>.Shared.Rent(capacity * _squaresPerFeature);
    }

    private PreparedBlock(PreparedBlock whole, int[] picked)
    {
        Design = whole.Design;
        Basis = whole.Basis;
        _coordinates = whole._coordinates;
        _squares = whole._squares;
        _squaresPerFeature = whole._squaresPerFeature;
        _picked = picked;
        Count = picked.Length;
    }

    public Design Design { get; }

    public Basis Basis { get; }

    public int Count { get; private set; }

    public RowSet Rows => new(_coordinates, Basis.Width, Count) { Picked = _picked };

    /// <summary>Prepares features that lie one after another, each with the design's observations in order and no gaps.</summary>
    public static PreparedBlock Of(Design design, Basis basis, ReadOnlySpan<double> values)
    {
        var block = new PreparedBlock(design, basis, values.Length / basis.Width);
        for (; !values.IsEmpty; values = values[basis.Width..])
        {
            block.Add(values[..basis.Width]);
        }

        return block;
    }

    /// <summary>Adds a feature if it is usable. One with a gap counts as too large.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public RowStatus Add(ReadOnlySpan<double> observations)
    {
        var squares = _squares.AsSpan(Count * _squaresPerFeature, _squaresPerFeature);
        Basis.Rotate(observations, _coordinates.AsSpan(Count * Basis.Width, Basis.Width), squares);
        var total = 0.0;
        foreach (var square in squares)
        {
            total += square;
        }

        var status = total < 1e-280 ? RowStatus.Constant : total < 1e280 ? RowStatus.Usable : RowStatus.TooLarge;
        Count += status == RowStatus.Usable ? 1 : 0;
        return status;
    }

    /// <summary>Copies a feature of a whole block to a place, from which only <see cref="Pick"/> takes it. Threads may fill different places at once.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Put(int place, PreparedBlock source, int feature)
    {
        source._coordinates.AsSpan(feature * Basis.Width, Basis.Width).CopyTo(_coordinates.AsSpan(place * Basis.Width));
        source._squares.AsSpan(feature * _squaresPerFeature, _squaresPerFeature).CopyTo(_squares.AsSpan(place * _squaresPerFeature));
    }

    public void Clear() => Count = 0;

    /// <summary>Some features of a whole block, without a copy; valid as long as the block.</summary>
    public PreparedBlock Pick(int[] features) => new(this, features);

    /// <summary>Starts loading the sums of squares of a feature of a whole block.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Expect(int feature) => Movement.Prefetch(_squares.AsSpan(feature * _squaresPerFeature, _squaresPerFeature));

    /// <summary>The sum of squares of a feature's effects: h d^2 for two groups.</summary>
    public double EffectSquares(int feature) => _squares[Offset(feature)];

    public double GroupSquares(int feature, int group) => _squares[Offset(feature) + 1 + group];

    /// <summary>The sum of squares within groups; zero where it is mere rounding beside the effect.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double ResidualSquares(int feature)
    {
        var offset = Offset(feature);
        var sum = 0.0;
        for (var group = 1; group < _squaresPerFeature; group++)
        {
            sum += _squares[offset + group];
        }

        return sum > 1e-24 * _squares[offset] ? sum : 0;
    }

    /// <summary>s_1 / n_1 + s_2 / n_2, the estimated variance of the difference of two means.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double WelchVariance(int feature)
    {
        double first = Design.Sizes[0], second = Design.Sizes[1];
        return (GroupSquares(feature, 0) / (first * (first - 1))) + (GroupSquares(feature, 1) / (second * (second - 1)));
    }

    /// <summary>The features that vary within groups: those that a method may divide by their variance.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public PreparedBlock WithSpread()
    {
        var kept = new int[Count];
        var count = 0;
        for (var feature = 0; feature < Count; feature++)
        {
            if (ResidualSquares(feature) > 0)
            {
                kept[count++] = _picked is null ? feature : _picked[feature];
            }
        }

        return count == Count ? this : Pick(kept[..count]);
    }

    public void Dispose()
    {
        if (_pool is not null)
        {
            _pool.Return(_coordinates);
            ArrayPool<double>.Shared.Return(_squares);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Offset(int feature) => (_picked is null ? feature : _picked[feature]) * _squaresPerFeature;
}
