using System.Runtime.CompilerServices;

namespace Widemean.Formats.Reading;

/// <summary>Adds up what the reader of a file holds, and refuses the file before the process would run out of memory.</summary>
internal sealed class MemoryBudget(InputFile file)
{
    // Asking how much memory there is takes longer than reading a small file.
    private const long FewTextBytes = 8 << 20;
    private const long FewValueBytes = 64 << 20;
    private const long LoanBytes = 256 << 10;

    private long _held;
    private long _room = MemoryLender.Current.Value is null ? Math.Min(FewTextBytes, file.Limits.HeldBytes) : 0;

    public MemoryLender? Lender { get; } = MemoryLender.Current.Value;

    private static long Memory => GC.GetGCMemoryInfo().TotalAvailableMemoryBytes;

    /// <summary>Whether so many bytes of values can be held at all.</summary>
    public static bool Fits(double bytes) => bytes <= FewValueBytes || bytes <= Memory * 0.8;

    /// <summary>Whether a matrix that holds so many bytes should keep its further blocks on disk, to leave the analysis room.</summary>
    public static bool ShouldSpill(long bytes) => bytes > FewValueBytes / 2 && bytes > Memory / 4;

    /// <summary>The bytes of a string and of a reference to it.</summary>
    public static long CostOf(string text) => text.Length == 0 ? 8 : 32 + (2L * text.Length);

    public static long CostOf(string[] texts)
    {
        var cost = 0L;
        foreach (var text in texts)
        {
            cost += CostOf(text);
        }

        return cost;
    }

    /// <summary>Counts text, or tables about it, that will be kept until the file is read.</summary>
    public void Hold(long bytes)
    {
        CheckRoom(bytes);
        _held += bytes;
    }

    /// <summary>Counts <paramref name="text"/> as held, and gives it back.</summary>
    public string Hold(string text)
    {
        Hold(CostOf(text));
        return text;
    }

    /// <summary>Checks that so much more text can be held for a moment.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void CheckRoom(long bytes)
    {
        if (_held + bytes > _room)
        {
            CheckTrueRoom(bytes);
        }
    }

    /// <summary>Checks that so many bytes of values, in all, fit beside the text.</summary>
    public void CheckValues(double bytes, string advice = "As text with samples in columns, it may be of any size.")
    {
        Lender?.LendValues((long)bytes);
        if (bytes > FewValueBytes && Memory is var memory && bytes + _held > memory * 0.8)
        {
            throw file.Fault($"its values do not fit in this machine's {InputLimits.Size(memory)} of memory, of which 80% is the limit. {advice}");
        }
    }

    private void CheckTrueRoom(long bytes)
    {
        _room = Math.Min(file.Limits.HeldBytes, Memory / 4);
        if (_held + bytes > _room)
        {
            var reason = _room < file.Limits.HeldBytes ? ", a quarter of the memory at hand" : "";
            throw file.Fault($"its names and other text need more than the limit of {InputLimits.Size(_room)} that a reader may hold{reason}. " +
                "Check the separators, and leave out very long cells and lines.");
        }

        if (Lender is not null)
        {
            _room = Math.Min(_room, _held + bytes + LoanBytes);
            Lender.LendText(_room);
        }
    }
}
