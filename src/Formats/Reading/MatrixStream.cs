using Widemean.Numerics;
using Widemean.Numerics.Data;

namespace Widemean.Formats.Reading;

/// <summary>A matrix that is read once, block by block, so that its reader need not hold it whole.</summary>
internal sealed class MatrixStream : IDisposable
{
    private readonly InputFile _file;
    private readonly MatrixSource _source;
    private readonly MatrixReadOptions _options;
    private MatrixInfo? _info;
    private bool _started;

    public MatrixStream(InputFile file, MatrixSource source, MatrixReadOptions options)
    {
        _file = file;
        _source = source;
        _options = options;
        SampleNames = DistinctSamples(source.SampleNames);
        if (source.HoldsCells || CellSource.AreBarcodes(SampleNames))
        {
            file.Note(CellSource.CellsAreNotSubjects);
        }
    }

    /// <summary>What the file was read as, such as <c>TSV</c> or <c>GCT 1.3</c>.</summary>
    public string Format => _source.Format;

    public IReadOnlyList<string> SampleNames { get; }

    /// <summary>Whether the sample sheet of the options became part of the annotations, and must not be used again.</summary>
    public bool CarriesSheet => _options.Pseudobulk.Count > 0;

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
        var texts = Array.ConvertAll(_source.IdColumns, _ => new List<string>());
        var ids = texts[0];
        var perBlock = FeatureBlock.FeaturesPerBlock(samples);
        for (var count = perBlock; count == perBlock;)
        {
            cancellation.ThrowIfCancellationRequested();
            _file.Memory.Lender?.LendBlock((long)sizeof(double) * perBlock * samples);
            var values = memory?.Take(perBlock * samples) ?? GC.AllocateUninitializedArray<double>(perBlock * samples);
            var before = ids.Count;
            count = _source.Rows.Read(values, perBlock, texts);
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
        _source.Spare.NoteJunk(_file);
        _info = new(Ids(texts), SampleNames, perBlock, _source.Annotations, _file.Notes()) { IsRankedList = _source.IsRankedList };
    }

    public void Dispose() => _file.Dispose();

    private IReadOnlyList<string> DistinctSamples(IReadOnlyList<string> names)
    {
        if (names.Count == 0)
        {
            throw _file.Fault("the table has no samples.");
        }

        if (names.Count > _file.Limits.Samples)
        {
            throw _file.Fault($"it has {Wording.Count(names.Count, "column")} of values, " +
                $"and the limit is {Wording.Count(_file.Limits.Samples, "sample")}. If each row is a sample, use {Setting.SamplesIn} rows.");
        }

        var seen = new HashSet<string>(names, StringComparer.Ordinal);
        return seen.Count == names.Count && !seen.Contains("") ? names : Renamed(names);
    }

    // A name that is empty or repeated does no harm where the sample sheet never uses it.
    private List<string> Renamed(IReadOnlyList<string> names)
    {
        var used = new SheetMatch(_options.Samples).BestInHeader([.. names.Distinct()]).Names;
        var seen = new HashSet<string>(StringComparer.Ordinal);
        var taken = names.ToHashSet();
        var renamed = new List<string>();
        foreach (var name in names)
        {
            var number = renamed.Count + 1;
            if (name.Length > 0 && seen.Add(name))
            {
                renamed.Add(name);
            }
            else if (used.Count > 0 && !used.Contains(name) && $"{name} (sample {number})".TrimStart() is var distinct && taken.Add(distinct))
            {
                renamed.Add(distinct);
            }
            else
            {
                throw _file.Fault(name.Length == 0 ? $"sample number {number} has no name. Give it one."
                    : $"the sample name {CellText.Quote(name)} stands more than once, again as sample number {number}. Give each sample its own name.");
            }
        }

        return renamed;
    }

    private List<string> Ids(List<string>[] columns)
    {
        var ids = columns[0];
        if (!_source.HasIds)
        {
            _file.Memory.Hold(MemoryBudget.CostOf("1234567") * ids.Count);
            ids = MatrixSource.Numbered(ids.Count);
        }

        CheckIds(ids);
        if (!_source.HasIds || _options is not { SetMembers: { } members, IdColumn: null })
        {
            return ids;
        }

        var chosen = IdChoice.Choose(_file, _source.IdColumns, columns, members);
        if (chosen != ids && _source.IdNote is { } outdated)
        {
            _file.Retract(outdated);
        }

        return chosen;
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

        if (ids.FindAll(id => id.Length == 0).Count is var nameless and > 0)
        {
            _file.Note($"the id is empty in {Wording.Count(nameless, "row")}, first in row {ids.IndexOf("") + 1} of the data; such rows are kept as features.");
        }
    }
}
