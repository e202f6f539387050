namespace Widemean.Formats.Reading;

/// <summary>The rows of a matrix that had to be gathered whole, sample by sample.</summary>
/// <param name="ids">Each column of ids.</param>
/// <param name="samples">Each sample's values.</param>
/// <param name="kept">The rows to give.</param>
internal sealed class HeldRows(IReadOnlyList<string>[] ids, double[][] samples, int[] kept) : IRowSource
{
    private int _next;

    public int Read(Memory<double> values, int rows, List<string>[] texts)
    {
        var taken = kept[_next..(int)Math.Min(kept.Length, (long)_next + rows)];
        var destination = values.Span;
        for (var sample = 0; sample < samples.Length; sample++)
        {
            for (var row = 0; row < taken.Length; row++)
            {
                destination[(row * samples.Length) + sample] = samples[sample][taken[row]];
            }
        }

        foreach (var (list, column) in texts.Zip(ids))
        {
            list.AddRange(taken.Select(row => column[row]));
        }

        _next += taken.Length;
        return taken.Length;
    }
}
