using System.Runtime.CompilerServices;
using Widemean.Numerics.Designs;
using Widemean.Numerics.Kernels;

namespace Widemean.Numerics.Preparation;

/// <summary>How a row of the matrix becomes a design's observations.</summary>
/// <param name="Design">The design.</param>
/// <param name="Missing">What to do with gaps.</param>
/// <param name="Transform">What to apply first.</param>
internal sealed record Recipe(Design Design, MissingValues Missing = default, Transform Transform = default)
{
    /// <summary>Whether the transformation was chosen from the look of the values.</summary>
    public bool WasInferred { get; init; }

    /// <summary>For <see cref="Transform.LogCpm"/>, the reads of each sample in use.</summary>
    public double[]? LibrarySizes { get; init; }

    /// <summary>For <see cref="Transform.Counts"/>, the filter and the factors.</summary>
    public CountScale? Counts { get; init; }
}

/// <summary>Follows a <see cref="Recipe"/>: selects the samples, transforms, fills gaps, and subtracts the null mean or the pair.</summary>
internal sealed class RowReader(Recipe recipe)
{
    private readonly int[] _columns = recipe.Design.ColumnsInUse();
    private readonly int _observations = recipe.Design.Columns.Length;

    // Where the samples in use stand side by side in a row, and in order; else -1.
    private readonly int _run = RunStart(recipe.Design.ColumnsInUse());
    private readonly bool _takesAsIs = recipe is { Transform: Transform.None, Design.Subtracted: null, Design.Repeats: null };
    private readonly double[] _values = new double[recipe.Design.ColumnsInUse().Length];

    /// <summary>The samples in use: the observations, and their partners or repeats after them.</summary>
    public int Width => _columns.Length;

    /// <summary>How many of the rows read had their gaps filled.</summary>
    public int Filled { get; private set; }

    /// <summary>Reads a row, and adds it to <paramref name="block"/> if it is usable.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public RowStatus AddTo(PreparedBlock block, ReadOnlySpan<double> row, double nullMean)
    {
        // Most rows need no care, and those that do show it in their sum of squares.
        if (_takesAsIs && nullMean == 0 && block.Add(Select(row)) is not RowStatus.TooLarge and var added)
        {
            return added;
        }

        var status = Read(row, nullMean, _values);
        return status == RowStatus.Usable ? block.Add(Observations(_values)) : status;
    }

    /// <summary>The values in use of a row that needs no transformation, valid until the next call.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<double> Select(ReadOnlySpan<double> row)
    {
        if (_run >= 0)
        {
            return row.Slice(_run, Width);
        }

        Vectors.Gather(row, _columns, _values);
        return _values;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public RowStatus Read(ReadOnlySpan<double> row, double nullMean, Span<double> values)
    {
        if (_run >= 0)
        {
            row.Slice(_run, Width).CopyTo(values);
        }
        else
        {
            Vectors.Gather(row, _columns, values);
        }

        if (recipe.Transform != Transform.None && Apply(values) is not RowStatus.Usable and var fault)
        {
            return fault;
        }

        if (double.IsNaN(Vectors.Sum(values)) && !(recipe.Missing == MissingValues.Mean && TryFill(values)))
        {
            return HasGap(values) ? RowStatus.Missing : RowStatus.TooLarge;
        }

        if (nullMean != 0)
        {
            Vectors.Centre(values, nullMean, 0, values);
        }

        return RowStatus.Usable;
    }

    /// <summary>The observations among values that were read: the differences of pairs, or the means of subjects.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<double> Observations(Span<double> values)
    {
        if (recipe.Design.Repeats is { } repeats)
        {
            Average(values, repeats);
        }
        else if (_observations < values.Length)
        {
            Vectors.AddScaled(values[_observations..], -1, values);
        }

        return values[.._observations];
    }

    private static void Average(Span<double> values, int[][] repeats)
    {
        for (int subject = 0, next = repeats.Length; subject < repeats.Length; next += repeats[subject++].Length)
        {
            values[subject] += Vectors.Sum(values.Slice(next, repeats[subject].Length), values[subject]) / (1 + repeats[subject].Length);
        }
    }

    private static int RunStart(int[] columns)
    {
        for (var place = 1; place < columns.Length; place++)
        {
            if (columns[place] != columns[0] + place)
            {
                return -1;
            }
        }

        return columns[0];
    }

    private static bool HasGap(ReadOnlySpan<double> values) => values.Contains(double.NaN);

    private static bool HasReads(ReadOnlySpan<double> values)
    {
        foreach (var value in values)
        {
            if (value > 0)
            {
                return true;
            }
        }

        return false;
    }

    private bool TryFill(Span<double> values)
    {
        var origin = double.NaN;
        var sum = 0.0;
        var count = 0;
        foreach (var value in values)
        {
            if (!double.IsNaN(value))
            {
                origin = count++ == 0 ? value : origin;
                sum += value - origin;
            }
        }

        foreach (ref var value in values)
        {
            value = double.IsNaN(value) ? origin + (sum / count) : value;
        }

        Filled += count > 0 ? 1 : 0;
        return count > 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private RowStatus Apply(Span<double> values)
    {
        if (Vectors.AnyNegative(values))
        {
            return RowStatus.Negative;
        }

        // Without reads a gene would become a copy of the library sizes.
        var libraries = recipe.LibrarySizes;
        if (recipe.Counts is { } counts ? !counts.Filter.Keeps(values) : libraries is not null && !HasReads(values))
        {
            return recipe.Missing != MissingValues.Mean && HasGap(values) ? RowStatus.Missing : RowStatus.FewReads;
        }

        recipe.Counts?.ToLogCpm(values);
        for (var index = 0; index < values.Length && recipe.Counts is null; index++)
        {
            values[index] = Math.Log2(libraries is null ? values[index] + 1 : (values[index] + 0.5) / (libraries[index] + 1) * 1e6);
        }

        return RowStatus.Usable;
    }
}
