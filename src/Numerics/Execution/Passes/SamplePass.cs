using System.Runtime.CompilerServices;
using Widemean.Numerics.Data;
using Widemean.Numerics.Execution;
using Widemean.Numerics.Preparation;

namespace Widemean.Numerics.Passes;

/// <summary>What the samples in use hold, found without reading a sound matrix through.</summary>
/// <param name="HasValue">For each sample, whether it has any value.</param>
/// <param name="HasSignal">For each, whether it has one that is not zero.</param>
/// <param name="Gaps">For each, its missing values in the surveyed rows.</param>
/// <param name="Rows">How many rows were surveyed.</param>
/// <param name="Fractions">How many of their values are not whole.</param>
/// <param name="PassesLogs">Whether some value is too large for a logarithm; true if nobody asked.</param>
internal sealed record SampleFindings(bool[] HasValue, bool[] HasSignal, int[] Gaps, int Rows, long Fractions, bool PassesLogs);

/// <summary>Looks for samples that hold nothing, and for a transformation of values that are logarithms already.</summary>
internal sealed record SamplePass(int[] Columns, int[] SummaryRows, bool TakesLogs) : BlockPass<SampleFindings>
{
    private const int SurveyedRows = 32;
    private const int FewestFeatures = 10;

    // Intensities of mass spectrometers reach 2^40.
    private const double LargestLog2 = 40;

    public static async Task CheckAsync(
        MatrixPreparation preparation, MatrixInfo matrix, IPartRunner runner, ICollection<string> warnings, CancellationToken cancellation)
    {
        var transform = preparation.Recipe.Transform;
        var pass = new SamplePass(preparation.Recipe.Design.ColumnsInUse(), preparation.SummaryRows, transform is not (Transform.None or Transform.Auto));
        var found = await runner.ReduceAsync("Samples", pass, cancellation).ConfigureAwait(false);
        List<string> Samples(Func<int, bool> fits) => [.. pass.Columns.Where((_, sample) => fits(sample)).Select(column => matrix.SampleNames[column])];

        if (Samples(sample => !found.HasValue[sample]) is [_, ..] empty)
        {
            throw new InputException(
                $"There are no values in {Wording.Count(empty.Count, "sample")}: {Wording.List(empty)}. Leave such samples out of the sample sheet.");
        }

        if (matrix.FeatureIds.Count < FewestFeatures)
        {
            return;
        }

        // Ratios to a reference sample make that one zero throughout, so this is no error. Normalising counts makes it one.
        if (transform is not (Transform.Counts or Transform.LogCpm) && Samples(sample => !found.HasSignal[sample]) is [_, ..] unread)
        {
            warnings.Add($"There are only zeros in {Wording.Count(unread.Count, "sample")}: {Wording.List(unread)}. " +
                "A sample without reads distorts every test; leave it out of the sample sheet.");
        }

        var usualGaps = found.Gaps.Order().ElementAt(found.Gaps.Length / 2);
        if (Samples(sample => 2 * (found.Gaps[sample] - usualGaps) > found.Rows) is [_, ..] patchy)
        {
            warnings.Add($"Most values are missing in {Wording.Count(patchy.Count, "sample")}: {Wording.List(patchy)}. " +
                "Leaving such samples out of the sample sheet keeps the features, and invents no values.");
        }

        if (!found.PassesLogs && 4 * found.Fractions > (long)found.Rows * pass.Columns.Length)
        {
            warnings.Add($"No value is above {LargestLog2}, so they seem to be logarithms already, and {Setting.Transform} takes their logarithm again. " +
                $"If they are, give {Setting.Transform} none.");
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override SampleFindings Compute(FeatureBlock block, int firstFeature, CancellationToken cancellation)
    {
        var values = block.Values.Span;
        var rows = block.Features;
        var stride = Math.Max(1, rows / SurveyedRows);
        var hasValue = new bool[Columns.Length];
        var hasSignal = new bool[Columns.Length];
        var gaps = new int[Columns.Length];
        var fractions = 0L;
        var passesLogs = !TakesLogs;
        for (var sample = 0; sample < Columns.Length; sample++)
        {
            var column = values[Columns[sample]..];
            for (var row = 0; row < rows && !(hasSignal[sample] && passesLogs); row++)
            {
                var value = column[row * block.Samples];
                if (!double.IsNaN(value) && (SummaryRows.Length == 0 || Array.BinarySearch(SummaryRows, firstFeature + row) < 0))
                {
                    hasValue[sample] = true;
                    hasSignal[sample] |= value != 0;
                    passesLogs |= value > LargestLog2;
                }
            }

            for (var row = 0; row < rows; row += stride)
            {
                var value = column[row * block.Samples];
                gaps[sample] += double.IsNaN(value) ? 1 : 0;
                fractions += value > Math.Floor(value) ? 1 : 0;
            }
        }

        return new(hasValue, hasSignal, gaps, (rows + stride - 1) / stride, fractions, passesLogs);
    }

    public override SampleFindings Merge(SampleFindings left, SampleFindings right)
    {
        for (var sample = 0; sample < Columns.Length; sample++)
        {
            left.HasValue[sample] |= right.HasValue[sample];
            left.HasSignal[sample] |= right.HasSignal[sample];
            left.Gaps[sample] += right.Gaps[sample];
        }

        return left with { Rows = left.Rows + right.Rows, Fractions = left.Fractions + right.Fractions, PassesLogs = left.PassesLogs || right.PassesLogs };
    }
}
