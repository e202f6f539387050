namespace Widemean.Formats.Reading;

/// <summary>The rows of a table, as numbers and text.</summary>
internal interface IRowSource
{
    /// <summary>
    /// Reads <paramref name="rows"/> rows, or fewer only at the end, into <paramref name="values"/>, and adds their text cells
    /// to <paramref name="texts"/> as the <see cref="ColumnPlan"/> says. Gives how many it read.
    /// </summary>
    int Read(Memory<double> values, int rows, List<string>[] texts);
}
