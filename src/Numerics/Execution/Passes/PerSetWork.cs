using Widemean.Numerics.Execution;
using Widemean.Numerics.Genes;

namespace Widemean.Numerics.Passes;

/// <summary>Work that gives a result for each set of a panel.</summary>
internal abstract record PerSetWork<TResult>(GenePanel Panel) : Part<TResult[]>
{
    public sealed override int[] NeededRows() => Panel.Rows;

    public sealed override TResult[] Compute(ReadOnlyMemory<double>[] rows, CancellationToken cancellation) => Compute(rows, 0, Panel.Sets.Length, cancellation);

    public TResult[] Compute(ReadOnlyMemory<double>[] rows, int first, int count, CancellationToken cancellation)
    {
        using var reader = new SetReader(Panel, rows, Panel.Sets.Skip(first).Take(count).Max(set => set.Length), rereads: true);
        var (results, test) = (new TResult[count], Start(reader, cancellation));
        for (var set = 0; set < count; set++)
        {
            cancellation.ThrowIfCancellationRequested();
            results[set] = test(first + set);
        }

        return results;
    }

    /// <summary>Gives what computes the result of a set.</summary>
    protected abstract Func<int, TResult> Start(SetReader reader, CancellationToken cancellation);
}

/// <summary>A range of the sets of some work.</summary>
internal sealed record SetRange<TResult>(PerSetWork<TResult> Work) : RangedPart<TResult[]>
{
    public override int[] NeededRows() => Work.NeededRows();

    public override TResult[] Compute(ReadOnlyMemory<double>[] rows, CancellationToken cancellation) => Work.Compute(rows, First, Count, cancellation);
}
