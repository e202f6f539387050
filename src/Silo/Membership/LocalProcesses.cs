using System.Diagnostics;
using System.Globalization;
using Widemean.Contracts;

namespace Widemean.Silo.Membership;

/// <summary>Names a process so that another on the same machine can tell that it has ended, and need not wait for its lease to run out.</summary>
internal static class LocalProcesses
{
    private static readonly string Machine = FindMachine();

    public static string Own { get; } = string.Create(CultureInfo.InvariantCulture, $"{Machine}.{Environment.ProcessId}");

    public static bool HasEnded(string name)
    {
        if (name.Split('.') is not [var machine, var number] || machine != Machine || !int.TryParse(number, CultureInfo.InvariantCulture, out var id))
        {
            return false;
        }

        try
        {
            Process.GetProcessById(id).Dispose();
            return false;
        }
        catch (ArgumentException)
        {
            return true;
        }
    }

    // A process id means something within one boot and one container. Where those cannot be told, the machine is like no other.
    private static string FindMachine()
    {
        try
        {
            return OperatingSystem.IsLinux() && new FileInfo("/proc/self/ns/pid").LinkTarget is { } container
                ? Names.IdOf(File.ReadAllText("/proc/sys/kernel/random/boot_id") + container)
                : Names.NewId();
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            return Names.NewId();
        }
    }
}
