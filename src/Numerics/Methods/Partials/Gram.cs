using Widemean.Numerics.Kernels;

namespace Widemean.Numerics.Partials;

/// <summary>A linear function of a feature's coordinates.</summary>
internal delegate void LinearMap(ReadOnlySpan<double> source, Span<double> image);

/// <summary>
/// G = sum of x x' over features x. While there are fewer features than dimensions it holds the features themselves,
/// so that all work stays in the smaller of the two dimensions. Their array may be longer than they need.
/// </summary>
internal sealed record Gram(int Features, int Dimension, bool HoldsRows, double[] Values) : Sums(Features)
{
    /// <summary>The largest Gram matrix has this order; it takes 200 MB.</summary>
    public const int MostOrder = 5000;

    public static Gram Of(RowSet rows) => rows.Count < rows.Width
        ? new(rows.Count, rows.Width, HoldsRows: true, rows.CopyTo(MatrixRecycling.TakeAtLeast(checked(rows.Count * rows.Width))))
        : new(rows.Count, rows.Width, HoldsRows: false, Products.Gram(rows).Values);

    public override Sums Merge(Sums next)
    {
        var other = (Gram)next;
        if (HoldsRows && other.HoldsRows)
        {
            double[] both = [.. Values.AsSpan(..(Features * Dimension)), .. other.Values.AsSpan(..(other.Features * Dimension))];
            return Of(new(both, Dimension, Features + other.Features));
        }

        var sum = Dense().Values;
        Vectors.AddScaled(other.Dense().Values, 1, sum);
        return new Gram(Features + other.Features, Dimension, HoldsRows: false, sum);
    }

    /// <summary>The features, or G itself.</summary>
    public Matrix Stored() => new(HoldsRows ? Features : Dimension, Dimension, Values);

    public Matrix Dense() => HoldsRows ? Products.Gram(Stored().AsRows()) : Stored();

    /// <summary>The smaller of G and the features' own Gram matrix; both have the same eigenvalues apart from zeros.</summary>
    public Matrix Compact() => HoldsRows ? FeatureSide(..) : Stored();

    /// <summary>The same for some coordinates.</summary>
    public Matrix Compact(Range coordinates) =>
        HoldsRows && Features < coordinates.GetOffsetAndLength(Dimension).Length ? FeatureSide(coordinates) : Slice(coordinates).Dense();

    /// <summary>XX' for some coordinates of the features X, which must be at hand.</summary>
    public Matrix FeatureSide(Range coordinates) => Products.RowGram(Stored().AsRows().Columns(coordinates));

    public Gram Slice(Range coordinates)
    {
        var length = coordinates.GetOffsetAndLength(Dimension).Length;
        return length == Dimension ? this
            : HoldsRows ? Of(Stored().AsRows().Columns(coordinates))
            : this with { Dimension = length, Values = Stored().Block(coordinates, coordinates).Values };
    }

    public double Trace(Range coordinates)
    {
        var (first, length) = coordinates.GetOffsetAndLength(Dimension);
        var stored = Stored();
        var sum = 0.0;
        for (var row = HoldsRows ? 0 : first; row < (HoldsRows ? Features : first + length); row++)
        {
            sum += HoldsRows ? Vectors.Dot(stored.Row(row)[coordinates], stored.Row(row)[coordinates]) : stored[row, row];
        }

        return sum;
    }

    /// <summary>e'Ge, where e may leave out the last coordinates.</summary>
    public double QuadraticForm(ReadOnlySpan<double> direction)
    {
        var stored = Stored();
        var sum = 0.0;
        for (var row = 0; row < (HoldsRows ? Features : direction.Length); row++)
        {
            var product = Vectors.Dot(direction, stored.Row(row));
            sum += product * (HoldsRows ? product : direction[row]);
        }

        return sum;
    }

    /// <summary>The Gram matrix of the mapped features.</summary>
    public Gram Map(int dimension, LinearMap map)
    {
        Matrix MapRows(Matrix source)
        {
            var image = new Matrix(source.Rows, dimension);
            for (var row = 0; row < source.Rows; row++)
            {
                map(source.Row(row), image.Row(row));
            }

            return image;
        }

        var mapped = MapRows(Stored());
        return this with { Dimension = dimension, Values = (HoldsRows ? mapped : MapRows(mapped.Transposed())).Values };
    }

    /// <summary>The same with its first coordinates turned by orthonormal rows; for null, itself.</summary>
    public Gram Turned(double[][]? rows) => rows is null ? this : Map(Dimension, (source, image) =>
    {
        source.CopyTo(image);
        for (var row = 0; row < rows.Length; row++)
        {
            image[row] = Vectors.Dot(rows[row], source[..rows.Length]);
        }
    });

    /// <summary>
    /// A tridiagonal form that keeps the first coordinate, the effect, apart from the residuals. Of a dense matrix it is G's.
    /// Of features with effects e and residuals R, it is that of RR' bordered by e, with zero in the corner.
    /// G is first multiplied by <paramref name="factor"/>.
    /// </summary>
    public Tridiagonal FromEffect(double factor = 1)
    {
        if (!HoldsRows)
        {
            return Tridiagonal.Of(Stored(), factor: factor);
        }

        var residuals = FeatureSide(1..);
        var bordered = Matrix.Uninitialised(Features + 1, Features + 1);
        bordered[0, 0] = 0;
        for (var feature = 0; feature < Features; feature++)
        {
            bordered[0, feature + 1] = bordered[feature + 1, 0] = Values[feature * Dimension] / Math.Sqrt(factor);
            residuals.Row(feature).CopyTo(bordered.Row(feature + 1)[1..]);
        }

        return Tridiagonal.Of(bordered, factor: factor);
    }
}
