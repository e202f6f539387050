namespace Widemean.Numerics.Execution;

/// <summary>
/// The one order in which block results are merged: each run of <see cref="FanIn"/> blocks from left to right,
/// then the runs from left to right. Runs can be merged on different machines without changing a bit.
/// </summary>
internal sealed class MergeTree<TResult>(Func<TResult, TResult, TResult> merge)
{
    public const int FanIn = 32;

    private TResult? _run;
    private TResult? _total;
    private int _count;

    /// <summary>Takes the result of the next block.</summary>
    public void Add(TResult result)
    {
        _run = _count % FanIn == 0 ? result : merge(_run!, result);
        if (++_count % FanIn == 0)
        {
            CloseRun();
        }
    }

    /// <summary>Gives the merged result, once, after the last block.</summary>
    public TResult Finish()
    {
        if (_count % FanIn != 0)
        {
            CloseRun();
        }

        return _total!;
    }

    private void CloseRun() => _total = _count <= FanIn ? _run : merge(_total!, _run!);
}
