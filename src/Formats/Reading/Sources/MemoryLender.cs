namespace Widemean.Formats.Reading;

/// <summary>In a process that reads many files at once, lends a reader its memory before it is used. A call may wait, or throw.</summary>
internal abstract class MemoryLender
{
    /// <summary>The lender of the files that this flow of control opens; by default none.</summary>
    public static AsyncLocal<MemoryLender?> Current { get; } = new();

    /// <summary>The reader will hold so much text in all.</summary>
    public abstract void LendText(long bytes);

    /// <summary>The reader will hold so many bytes of values in all.</summary>
    public abstract void LendValues(long bytes);

    /// <summary>The reader will fill one more block, and hand it on.</summary>
    public abstract void LendBlock(long bytes);
}
