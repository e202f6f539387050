using Widemean.Numerics.Designs;
using Widemean.Numerics.Kernels;
using Widemean.Numerics.Partials;
using Dense = MathNet.Numerics.LinearAlgebra.Matrix<double>;

namespace Widemean.Numerics.Tests.Kernels;

/// <summary>Each kernel against Math.NET's plain loops, at every vector width and at lengths around the tiles.</summary>
public class KernelTests
{
    public static TheoryData<int> Widths => [.. Enum.GetValues<VectorWidth>().Select(width => (int)width)];

    [Theory]
    [MemberData(nameof(Widths))]
    public void Gram_matrices_equal_the_plain_product(int width)
    {
        foreach (var columns in Enumerable.Range(1, 51).Append(72).Append(101).Append(250))
        {
            foreach (var rows in new[] { 1, 7, 48, 49, 300 })
            {
                var values = Study.Gaussian(columns, rows, columns);
                AssertSame(values.TransposeThisAndMultiply(values), Products.Gram(Of(values).AsRows(), (VectorWidth)width));
            }
        }
    }

    [Theory]
    [MemberData(nameof(Widths))]
    public void A_Gram_matrix_of_cut_rows_takes_nothing_from_beside_them(int width)
    {
        for (var columns = 1; columns < 30; columns++)
        {
            var values = Study.Gaussian(columns, 150, columns);
            var framed = Dense.Build.Dense(150, columns + 2, (row, column) => column == 0 || column > columns ? double.NaN : values[row, column - 1]);

            AssertSame(values.TransposeThisAndMultiply(values), Products.Gram(Of(framed).AsRows().Columns(1..^1), (VectorWidth)width));
        }
    }

    [Theory]
    [MemberData(nameof(Widths))]
    public void Cross_products_follow_picked_cut_and_scaled_rows(int width)
    {
        int[] picked = [.. Enumerable.Range(0, 70).Select(row => row * 7 % 90)];
        double[] scales = [.. picked.Select(row => 0.5 + row)];
        for (var columns = 1; columns < 30; columns++)
        {
            var (left, right) = (Study.Gaussian(1, 90, columns + 3), Study.Gaussian(2, 70, 31 - columns));
            var rows = (Of(left).AsRows() with { Count = 70, Picked = picked, Scales = scales }).Columns(2..^1);

            var expected = Dense.Build.Dense(70, columns, (row, column) => scales[row] * left[picked[row], column + 2]).TransposeThisAndMultiply(right);
            AssertSame(expected, Products.Cross(rows, Of(right).AsRows(), (VectorWidth)width));
        }
    }

    [Theory]
    [MemberData(nameof(Widths))]
    public void Eigenvalues_equal_those_of_a_full_decomposition(int width)
    {
        foreach (var order in Enumerable.Range(1, 36).Append(72))
        {
            foreach (var rank in new[] { 1, (order + 1) / 2, 3 * order })
            {
                var factor = Study.Gaussian(order, order, rank);
                var symmetric = factor.TransposeAndMultiply(factor);

                var expected = symmetric.Evd().EigenValues.Select(value => value.Real).OrderDescending().ToArray();
                var reduced = Tridiagonal.Of(Of(symmetric), (VectorWidth)width);
                Assert.Equal(symmetric[0, 0], reduced.Diagonal[0]);
                Assert.All(expected.Zip(reduced.Eigenvalues()), pair => Close.Within(pair.First, pair.Second, 1e-13 * expected[0]));
            }
        }
    }

    [Fact]
    public void A_diagonal_matrix_keeps_its_entries_as_eigenvalues() =>
        Assert.Equal([3, 3, 1, 0], Tridiagonal.Of(Of(Dense.Build.DenseOfDiagonalArray([1, 3, 0, 3]))).Eigenvalues());

    [Theory]
    [MemberData(nameof(Widths))]
    public void Projection_sums_lie_between_close_bounds(int width)
    {
        foreach (var (features, count, depth) in Enumerable.Range(1, 70).Select(count => (29, count, 11)).Append((5000, 30, 11)).Append((40, 9, 300)))
        {
            int[][] sets = [[0], [1, 5, features - 1], [.. Enumerable.Range(0, features)], [features - 2]];
            AssertBounded(Study.Gaussian(1, features, depth), Study.Gaussian(count, count, depth).NormalizeRows(2), sets, width, widest: 1e-3);
        }
    }

    [Theory]
    [MemberData(nameof(Widths))]
    public void Projection_sums_stay_bounded_where_single_precision_fails(int width)
    {
        double[] scales = [1e130, 1e110, 1e90, 1, 1e-130, 0];
        int[][] sets = [.. Enumerable.Range(0, 6).Select(feature => new[] { feature }), [0, 1, 2, 3, 4, 5], [3, 4]];
        var directions = Study.Gaussian(2, 20, 11).NormalizeRows(2);
        var rows = Study.Gaussian(1, 6, 11);

        // All but orthogonal to the first direction, so that the product cancels.
        rows -= (1 - 1e-9) * (rows * directions.Row(0)).OuterProduct(directions.Row(0));

        AssertBounded(rows, directions, sets, width, widest: 1e-3);
        AssertBounded(rows * 1e-135, directions, sets, width, widest: 1e-3);
        AssertBounded(rows.MapIndexed((row, _, value) => value * scales[row]), directions, sets, width, widest: double.PositiveInfinity);
    }

    [Theory]
    [MemberData(nameof(Widths))]
    public void Products_of_rows_equal_the_plain_ones(int width)
    {
        foreach (var (rows, others, terms) in new[] { (1, 1, 1), (7, 30, 49), (130, 250, 300), (250, 5, 3) })
        {
            var (left, right) = (Study.Gaussian(1, rows, terms), Study.Gaussian(2, others, terms));

            AssertSame(left.TransposeAndMultiply(right), Products.RowCross(Of(left).AsRows(), Of(right).AsRows(), (VectorWidth)width));
            AssertSame(left.TransposeAndMultiply(left), Products.RowGram(Of(left).AsRows(), (VectorWidth)width));
        }
    }

    [Fact]
    public void Weighted_rows_add_up()
    {
        for (var count = 1; count < 12; count++)
        {
            var (values, weights) = (Study.Gaussian(1, count, 13), Study.Gaussian(2, 1, count));
            var sum = new Matrix(1, 13);

            Vectors.AddRows(Of(values).AsRows() with { Scales = [.. Enumerable.Repeat(2.0, count)] }, [.. weights.Row(0)], 1, sum.Values);

            AssertSame(2 * weights * values, sum);
        }
    }

    [Theory]
    [InlineData(1)]
    [InlineData(256)]
    [InlineData(257)]
    [InlineData(54_675)]
    [InlineData(20_000_000)]
    public void Sorting_by_digits_equals_sorting(int bound)
    {
        var random = new Random(bound);
        foreach (var length in new[] { 0, 1, 15, 1024, 1025 })
        {
            int[] numbers = [.. Enumerable.Range(0, length).Select(place => place == 0 ? bound - 1 : random.Next(bound))];
            int[] expected = [.. numbers.Order()];

            OrderStatistics.SortBelow(numbers, bound);

            Assert.Equal(expected, numbers);
        }
    }

    [Fact]
    public Task Recycled_matrices_are_shared_only_between_scopes() =>
        Task.Factory.StartNew(AssertRecycles, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);

    // On a thread of its own, whose stock is empty.
    private static void AssertBounded(Dense rows, Dense directions, int[][] sets, int width, double widest)
    {
        var products = rows.TransposeAndMultiply(directions);
        var traces = Array.ConvertAll(sets, set => set.Sum(feature => rows.Row(feature).DotProduct(rows.Row(feature))));
        double[] low = new double[128], high = new double[128];

        using var sums = ProjectionSums.Compute(
            rows.RowCount,
            picked => Of(rows).AsRows() with { Count = picked.Length, Picked = picked },
            sets,
            traces,
            Of(directions).AsRows(),
            CancellationToken.None,
            (VectorWidth)width);

        for (var set = 0; set < sets.Length; set++)
        {
            sums.Bound(set, low, high);
            for (var direction = 0; direction < directions.RowCount; direction++)
            {
                var exact = sets[set].Sum(feature => Math.Pow(products[feature, direction], 2));
                Assert.InRange(exact, low[direction], high[direction]);
                Assert.Equal(high[direction], sums.AtMost(set, direction));
                Assert.False(high[direction] - low[direction] > widest * (exact + (traces[set] / rows.ColumnCount)));
            }
        }
    }

    private static void AssertRecycles()
    {
        double[] first, second;
        using (MatrixRecycling.Open())
        {
            (first, second) = (Matrix.Uninitialised(3, 1009).Values, Matrix.Uninitialised(3, 1009).Values);
            Assert.NotSame(first, second);
        }

        Assert.DoesNotContain(Matrix.Uninitialised(3, 1009).Values, new[] { first, second }, ReferenceEqualityComparer.Instance);
        using (MatrixRecycling.Open())
        {
            Assert.Contains(Matrix.Uninitialised(3, 1009).Values, new[] { first, second }, ReferenceEqualityComparer.Instance);
        }
    }

    [Theory]
    [MemberData(nameof(Widths))]
    public void Row_Gram_matrices_and_transposes_equal_the_plain_ones(int width)
    {
        foreach (var rows in Enumerable.Range(1, 35).Append(101))
        {
            foreach (var columns in new[] { 1, 9, 65, 200 })
            {
                var values = Study.Gaussian(rows, rows, columns);
                AssertSame(values.TransposeAndMultiply(values), Products.RowGram(Of(values).AsRows(), (VectorWidth)width));
                Assert.Equal(values.ToColumnMajorArray(), Of(values).Transposed().Values);
            }
        }
    }

    [Theory]
    [MemberData(nameof(Widths))]
    public void Centring_keeps_each_groups_squares_and_can_be_undone(int width)
    {
        for (var size = 1; size < 36; size++)
        {
            var basis = GroupBasis.Of([size, 37 - size], contrast: null);
            double[] values = [.. Study.Gaussian(size, 1, 37).Row(0).Select(value => value + 100)], coordinates = new double[37], squares = new double[3], restored = new double[37];
            double[] first = values[..size], second = values[size..];

            basis.Rotate(values, coordinates, squares, (VectorWidth)width);
            basis.Restore(coordinates, restored);

            double[] expected = [size * (37.0 - size) / 37 * Math.Pow(first.Average() - second.Average(), 2), SquaresAboutMean(first), SquaresAboutMean(second)];
            Assert.All(expected.Zip(squares).Concat(values.Zip(restored)), pair => Close.Within(pair.First, pair.Second, 1e-11));
        }

        static double SquaresAboutMean(double[] values) => values.Sum(value => Math.Pow(value - values.Average(), 2));
    }

    [Theory]
    [InlineData(3)]
    [InlineData(5)]
    [InlineData(8)]
    public void A_compact_Gram_matrix_has_the_same_powers_whichever_dimension_is_smaller(int features)
    {
        var rows = Study.Gaussian(1, features, 5);
        var compact = new Gram(features, 5, HoldsRows: true, rows.ToRowMajorArray()).Compact(..);

        Assert.Equal((Math.Min(features, 5), Math.Min(features, 5)), (compact.Rows, compact.Columns));
        Close.Relative(rows.TransposeThisAndMultiply(rows).Power(2).Trace(), compact.Inner(compact), 1e-13);
    }

    [Fact]
    public void Vector_loops_equal_scalar_ones()
    {
        for (var length = 0; length < 40; length++)
        {
            // Small whole numbers make every order of summing exact.
            double[] left = [.. Enumerable.Range(0, length).Select(index => index * 7.0 % 11)], right = [.. left.Select(value => 5 - value)], result = new double[length];
            Assert.Equal(left.Zip(right).Sum(pair => pair.First * pair.Second), Vectors.Dot(left, right));
            Assert.Equal(left.Sum(value => value - 2), Vectors.Sum(left, 2));
            Assert.Equal(left.Sum(value => (value - 5) * (value - 5)), Vectors.Centre(left, 2, 3, result));
            Vectors.AddScaled(right, 3, result);
            Vectors.Scale(result, 0.5, result);
            Assert.Equal(right, result);
        }
    }

    private static Matrix Of(Dense values) => new(values.RowCount, values.ColumnCount, values.ToRowMajorArray());

    private static void AssertSame(Dense expected, Matrix actual)
    {
        Assert.Equal((expected.RowCount, expected.ColumnCount), (actual.Rows, actual.Columns));
        var error = expected - Dense.Build.DenseOfRowMajor(actual.Rows, actual.Columns, actual.Values);
        Close.Within(0, error.FrobeniusNorm(), 1e-13 * expected.FrobeniusNorm());
    }
}
