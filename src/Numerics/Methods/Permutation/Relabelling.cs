using Widemean.Numerics.Designs;
using Widemean.Numerics.Kernels;
using Widemean.Numerics.Partials;
using Widemean.Numerics.Preparation;

namespace Widemean.Numerics.Permutation;

/// <summary>Carries out arrangements of the null model's residuals in the coordinates of a design.</summary>
/// <param name="basis">The coordinates.</param>
/// <param name="movedNuisance">The design's <see cref="Exchangeability.MovedNuisance"/>.</param>
internal sealed class Relabelling(Basis basis, double[][] movedNuisance)
{
    private readonly double[] _values = new double[basis.Width];
    private readonly double[] _arranged = new double[basis.Width];
    private readonly double[] _coordinates = new double[basis.Width];
    private readonly double[] _squares = new double[basis.Groups.Length + 1];

    /// <summary>How many directions an arrangement has.</summary>
    public int DirectionsEach => basis.Effects + movedNuisance.Length;

    /// <summary>The effects, then the moved nuisance, as weights of the places.</summary>
    public double[][] Columns => field ??= [.. basis.EffectColumns(), .. movedNuisance];

    /// <summary>
    /// The share of the effects in what the refitted nuisance leaves, in the units of the unarranged data, from the squares along an
    /// arrangement's directions and the <paramref name="trace"/> of all.
    /// </summary>
    public double Score(ReadOnlySpan<double> squares, double trace)
    {
        var effects = 0.0;
        foreach (var square in squares[..basis.Effects])
        {
            effects += square;
        }

        return movedNuisance.Length == 0 ? effects : effects * trace / Math.Max(trace - Vectors.Sum(squares[basis.Effects..]), 1e-12 * trace);
    }

    /// <summary>Turns the squares of many arrangements into their scores, in place.</summary>
    public Span<double> Combine(Span<double> squares, double trace)
    {
        var each = DirectionsEach;
        for (var index = 0; each > 1 && index < squares.Length / each; index++)
        {
            squares[index] = Score(squares.Slice(index * each, each), trace);
        }

        return squares[..(squares.Length / each)];
    }

    /// <summary>For each arrangement its effects, then its moved nuisance, as directions in the observed labelling's coordinates.</summary>
    public Matrix Directions(Arrangements arrangements, int first, int count)
    {
        var directions = new Matrix(count * DirectionsEach, basis.Tested);
        for (var index = 0; index < count; index++)
        {
            var arrangement = arrangements.At(first + index);
            for (var column = 0; column < DirectionsEach; column++)
            {
                Arrangements.Scatter(arrangement, Columns[column], _arranged);
                basis.Rotate(_arranged, _coordinates, _squares);
                _coordinates.AsSpan(..basis.Tested).CopyTo(directions.Row((index * DirectionsEach) + column));
            }
        }

        return directions;
    }

    /// <summary>The unscaled Gram matrix that the arranged data would give.</summary>
    public Gram Arrange(Gram gram, int[] arrangement) => gram.Map(basis.Width, (source, image) =>
    {
        RestoreAboutMean(source, _values);
        Arrangements.Apply(arrangement, _values, _arranged);
        basis.Rotate(_arranged, image, _squares);
        source[basis.Tested..].CopyTo(image[basis.Tested..]);
    });

    /// <summary>The Gram matrix of the observations, less their nuisance.</summary>
    public Gram Restore(Gram gram) => gram.Map(basis.Width, RestoreAboutMean);

    /// <summary>The observations of features, less their nuisance.</summary>
    public Matrix Restore(RowSet features)
    {
        var observations = new Matrix(features.Count, basis.Width);
        for (var feature = 0; feature < features.Count; feature++)
        {
            RestoreAboutMean(features[feature], observations.Row(feature));
        }

        return observations;
    }

    /// <summary>Refills <paramref name="block"/> with arranged observations.</summary>
    public PreparedBlock Arrange(Matrix observations, int[] arrangement, PreparedBlock block)
    {
        block.Clear();
        for (var feature = 0; feature < observations.Rows; feature++)
        {
            Arrangements.Apply(arrangement, observations.Row(feature), _arranged);
            block.Add(_arranged);
        }

        return block;
    }

    // Only the residuals of the null model are arranged.
    private void RestoreAboutMean(ReadOnlySpan<double> coordinates, Span<double> values)
    {
        coordinates[..basis.Tested].CopyTo(_coordinates);
        _coordinates.AsSpan(basis.Tested..).Clear();
        basis.Restore(_coordinates, values);
    }
}
