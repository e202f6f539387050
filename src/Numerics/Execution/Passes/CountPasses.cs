using System.Runtime.CompilerServices;
using Widemean.Numerics.Data;
using Widemean.Numerics.Execution;
using Widemean.Numerics.Preparation;

namespace Widemean.Numerics.Passes;

/// <summary>The counts of some samples in the rows that count: for each block, each sample's.</summary>
internal sealed record SampleCountsPass(CountedRows Rows, int FirstSample, int Samples) : BlockPass<double[][][]>
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override double[][][] Compute(FeatureBlock block, int firstFeature, CancellationToken cancellation)
    {
        var values = new double[Rows.Columns.Length];
        var kept = new List<int>();
        for (var row = 0; row < block.Features; row++)
        {
            if (Rows.TryRead(block, firstFeature, row, values))
            {
                kept.Add(row * block.Samples);
            }
        }

        var all = block.Values.Span;
        var counts = new double[Samples][];
        for (var sample = 0; sample < Samples; sample++)
        {
            var column = Rows.Columns[FirstSample + sample];
            counts[sample] = new double[kept.Count];
            for (var gene = 0; gene < kept.Count; gene++)
            {
                counts[sample][gene] = all[kept[gene] + column];
            }
        }

        return [counts];
    }

    public override double[][][] Merge(double[][][] left, double[][][] right) => [.. left, .. right];
}

/// <summary>
/// Finds the library sizes, filter and TMM factors of counts. TMM ranks the genes of one sample, so samples are fetched a few at
/// a time: never more values than one block may hold, or else one sample.
/// </summary>
internal sealed class CountPasses(MatrixInfo matrix, IPartRunner runner, int mostValues = FeatureBlock.MostValues)
{
    private Fetched? _last;

    public async Task<CountScale> ScaleAsync(CountedRows rows, double smallestGroup, CancellationToken cancellation)
    {
        var all = await LibrariesAsync(rows, cancellation).ConfigureAwait(false);
        var filter = CountFilter.Of(all.Sums, smallestGroup);
        var keptRows = rows with { Filter = filter };
        var kept = await LibrariesAsync(keptRows, cancellation).ConfigureAwait(false);
        var libraries = kept.Sums;
        var batches = new Batches(libraries.Length, Math.Max(1, mostValues / kept.Rows));

        var profiles = await ForEachSampleAsync(keptRows, batches, (_, counts) => TrimmedMean.Profile(counts), cancellation).ConfigureAwait(false);
        var chosen = TrimmedMean.Reference(profiles, libraries);
        var reference = (await FetchAsync(keptRows, chosen, 1, cancellation).ConfigureAwait(false)).Counts(chosen);
        var logFactors = await ForEachSampleAsync(
            keptRows,
            batches,
            (sample, counts) => TrimmedMean.LogFactor(counts, libraries[sample], reference, libraries[chosen]),
            cancellation).ConfigureAwait(false);
        var mean = logFactors.Average();
        return new(filter, libraries, Array.ConvertAll(logFactors, logFactor => Math.Pow(2, logFactor - mean)));
    }

    /// <exception cref="InputException">The values are no counts, or leave a sample without reads.</exception>
    public async Task<ColumnSums> LibrariesAsync(CountedRows rows, CancellationToken cancellation)
    {
        var found = await runner.ReduceAsync("Library sizes", new ColumnSumPass(rows), cancellation).ConfigureAwait(false);
        if (found.FirstNegativeRow != int.MaxValue)
        {
            throw MatrixPreparation.NegativeValue(matrix.FeatureIds[found.FirstNegativeRow]);
        }

        if (found.Rows == 0)
        {
            throw new InputException(rows.Filter is { } filter
                ? $"No gene has enough reads for {Setting.Transform} counts: 15 in all, and 10 in each of {Math.Ceiling(filter.LeastSamples)} samples " +
                    $"of median depth. If the values are not counts, give {Setting.Transform} none."
                : $"Every gene has a missing value. {Setting.Missing} mean fills the gaps.");
        }

        var empty = rows.Columns.Where((_, sample) => found.Sums[sample] == 0).Select(column => matrix.SampleNames[column]).ToList();
        if (empty.Count > 0)
        {
            var where = rows.Filter is null ? "" : " in the genes that have enough";
            throw new InputException(
                $"There are no reads{where} in {Wording.Count(empty.Count, "sample")}: {Wording.List(empty)}. " +
                "Leave such samples out of the sample sheet.");
        }

        return Array.TrueForAll(found.Sums, double.IsFinite) ? found : throw new InputException("The values are too large to be counts.");
    }

    private async Task<T[]> ForEachSampleAsync<T>(CountedRows rows, Batches batches, Func<int, double[], T> compute, CancellationToken cancellation)
    {
        var results = new T[batches.Total];
        var options = new ParallelOptions { MaxDegreeOfParallelism = runner.OwnThreads, CancellationToken = cancellation };
        for (var batch = 0; batch < batches.Count; batch++)
        {
            var first = batches.First(batch);
            var fetched = await FetchAsync(rows, first, batches.Length(batch), cancellation).ConfigureAwait(false);
            Parallel.For(first, first + batches.Length(batch), options, sample => results[sample] = compute(sample, fetched.Counts(sample)));
        }

        return results;
    }

    private async Task<Fetched> FetchAsync(CountedRows rows, int first, int count, CancellationToken cancellation)
    {
        if (_last is null || first < _last.First || first + count > _last.First + _last.Blocks[0].Length)
        {
            _last = new(first, await runner.ReduceAsync("Normalising", new SampleCountsPass(rows, first, count), cancellation).ConfigureAwait(false));
        }

        return _last;
    }

    private sealed record Fetched(int First, double[][][] Blocks)
    {
        public double[] Counts(int sample)
        {
            var counts = new double[Blocks.Sum(block => block[0].Length)];
            var filled = 0;
            foreach (var block in Blocks)
            {
                block[sample - First].CopyTo(counts, filled);
                filled += block[0].Length;
            }

            return counts;
        }
    }
}
