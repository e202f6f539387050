using Widemean.Numerics;
using Widemean.Numerics.Data;

namespace Widemean.Formats.Reading;

/// <summary>A matrix that is read once, block by block, so that its reader need not hold it whole.</summary>
internal sealed class MatrixStream : IDisposable
{
    private readonly InputFile _file;
    private readonly MatrixSource _source;
    private MatrixInfo? _info;
    private bool _started;

    public MatrixStream(InputFile file, MatrixSource source)
    {
        _file = file;
        _source = source;
        CheckSamples();
    }

    /// <summary>What the file was read as, such as <c>TSV</c> or <c>GCT 1.3</c>.</summary>
    public string Format => _source.Format;

    public IReadOnlyList<string> SampleNames => _source.SampleNames;

    /// <summary>The ids, annotations and notes, once all blocks are read.</summary>
    public MatrixInfo Info => _info ?? throw new InvalidOperationException("Read all blocks first.");

    /// <summary>The blocks in order. A fault may come to light after the last one, so keep none until the enumeration has ended.</summary>
    public IEnumerable<FeatureBlock> ReadBlocks(CancellationToken cancellation) => ReadBlocks(memory: null, cancellation);

    /// <summary>The same for a reader that keeps them all, in <paramref name="memory"/>.</summary>
    public IEnumerable<FeatureBlock> ReadBlocks(BlockMemory? memory, CancellationToken cancellation)
    {
        _started = !_started ? true : throw new InvalidOperationException("A matrix stream can be read only once.");
        _file.Cancellation = cancellation;
        var samples = SampleNames.Count;
        var ids = new List<string>();
        var perBlock = FeatureBlock.FeaturesPerBlock(samples);
        for (var count = perBlock; count == perBlock;)
        {
            cancellation.ThrowIfCancellationRequested();
            var values = memory?.Take(perBlock * samples) ?? GC.AllocateUninitializedArray<double>(perBlock * samples);
            var before = ids.Count;
            count = _source.Rows.Read(values, perBlock, [ids]);
            if (before + count > _file.Limits.Features)
            {
                throw _file.TooMany(_file.Limits.Features, "feature");
            }

            // A source without ids may add none.
            while (ids.Count < before + count)
            {
                ids.Add("");
            }

            if (count > 0)
            {
                yield return new(samples, values[..(count * samples)]);
            }
        }

        _source.CheckRows?.Invoke(ids.Count);
        ids = _source.HasIds ? ids : MatrixSource.Numbered(ids.Count);
        CheckIds(ids);
        _info = new(ids, SampleNames, perBlock, _source.Annotations, _file.Notes());
    }

    public void Dispose() => _file.Dispose();

    private void CheckSamples()
    {
        if (SampleNames.Count == 0)
        {
            throw _file.Fault("the table has no samples.");
        }

        if (SampleNames.Count > _file.Limits.Samples)
        {
            throw _file.Fault($"it has {Wording.Count(SampleNames.Count, "column")} of values, " +
                $"and the limit is {Wording.Count(_file.Limits.Samples, "sample")}. If each row is a sample, use --samples-in rows.");
        }

        var seen = new HashSet<string>(StringComparer.Ordinal);
        foreach (var name in SampleNames)
        {
            if (name.Length == 0 || !seen.Add(name))
            {
                throw _file.Fault(name.Length == 0 ? $"sample number {seen.Count + 1} has no name. Give it one."
                    : $"the sample name {CellText.Quote(name)} stands more than once, again as sample number {seen.Count + 1}. Give each sample its own name.");
            }
        }
    }

    private void CheckIds(List<string> ids)
    {
        if (ids.Count == 0)
        {
            throw _file.Fault("the table has a header but no rows.");
        }

        if (ColumnNames.Key(ids[^1]) is "total" or "totals" or "grandtotal" or "sum" or "average")
        {
            throw _file.Fault($"the last row, {CellText.Quote(ids[^1])}, looks like a spreadsheet's summary. Remove it, or rename it if it is a feature.");
        }

        var odd = ids.FindAll(id => id is "" or "__no_feature" or "__ambiguous" or "__too_low_aQual" or "__not_aligned" or "__alignment_not_unique"
            or "N_unmapped" or "N_multimapping" or "N_noFeature" or "N_ambiguous");
        if (odd.RemoveAll(id => id.Length == 0) is var nameless and > 0)
        {
            _file.Note($"the id is empty in {Wording.Count(nameless, "row")}, first in row {ids.IndexOf("") + 1} of the data; such rows are kept as features.");
        }

        if (odd.Count > 0)
        {
            _file.Note($"the rows {Wording.List(odd)} are an aligner's totals, but are kept as features. Remove them.");
        }
    }
}
