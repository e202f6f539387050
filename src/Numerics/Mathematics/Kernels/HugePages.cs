using System.Runtime.InteropServices;

namespace Widemean.Numerics.Kernels;

/// <summary>Linux can back a large array with pages of 2 MiB, which spares most page faults and address translations.</summary>
internal static unsafe partial class HugePages
{
    private const int PageBytes = 2 << 20;
    private const int AdviseHugePages = 14;

    /// <summary>Asks for them before the array is first written. It is only a hint, so a refusal is ignored.</summary>
    public static double[] Prefer(double[] values)
    {
        if (OperatingSystem.IsLinux() && values.Length >= 2 * PageBytes / sizeof(double))
        {
            fixed (double* start = values)
            {
                nint first = ((nint)start + PageBytes - 1) & -PageBytes, end = (nint)(start + values.Length) & -PageBytes;
                _ = Advise(first, end - first, AdviseHugePages);
            }
        }

        return values;
    }

    [LibraryImport("libc", EntryPoint = "madvise")]
    private static partial int Advise(nint start, nint length, int advice);
}
