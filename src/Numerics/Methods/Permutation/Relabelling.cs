using Widemean.Numerics.Designs;
using Widemean.Numerics.Kernels;
using Widemean.Numerics.Partials;
using Widemean.Numerics.Preparation;

namespace Widemean.Numerics.Permutation;

/// <summary>Carries out arrangements in the coordinates of a design whose only nuisance, if any, is the grand mean.</summary>
internal sealed class Relabelling(Basis basis)
{
    private readonly double[] _values = new double[basis.Width];
    private readonly double[] _arranged = new double[basis.Width];
    private readonly double[] _coordinates = new double[basis.Width];
    private readonly double[] _squares = new double[basis.Groups.Length + 1];

    private Matrix Effects =>
        field ??= Restore(
            new(
                [.. Enumerable.Range(0, basis.Effects * basis.Width).Select(at => at / basis.Width == at % basis.Width ? 1.0 : 0)],
                basis.Width,
                basis.Effects));

    /// <summary>The effects of each arrangement, as directions in the observed labelling's coordinates; q rows for each.</summary>
    public Matrix Directions(Arrangements arrangements, int first, int count)
    {
        var directions = new Matrix(count * basis.Effects, basis.Tested);
        for (var index = 0; index < count; index++)
        {
            var arrangement = arrangements.At(first + index);
            for (var effect = 0; effect < basis.Effects; effect++)
            {
                var weights = Effects.Row(effect);
                for (var place = 0; place < arrangement.Length; place++)
                {
                    var source = arrangement[place];
                    _arranged[source >= 0 ? source : ~source] = source >= 0 ? weights[place] : -weights[place];
                }

                basis.Rotate(_arranged, _coordinates, _squares);
                _coordinates.AsSpan(..basis.Tested).CopyTo(directions.Row((index * basis.Effects) + effect));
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

    /// <summary>The observations of features, about their grand mean.</summary>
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

    // No arrangement moves the grand mean, and mixing it in would cost digits.
    private void RestoreAboutMean(ReadOnlySpan<double> coordinates, Span<double> values)
    {
        coordinates[..basis.Tested].CopyTo(_coordinates);
        _coordinates.AsSpan(basis.Tested..).Clear();
        basis.Restore(_coordinates, values);
    }
}
