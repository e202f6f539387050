using System.Runtime.ExceptionServices;
using System.Runtime.InteropServices;
using Widemean.Formats.Reading;

namespace Widemean.Cli;

/// <summary>The tool compiled to machine code, which starts in a few milliseconds. It runs local analyses, and hands all else to the full tool.</summary>
internal static class NativeFront
{
    private const string FullTool = "widemean-full";

    public static void Enter(string[] arguments)
    {
        FullRuntime.Restart = () => Become(Path.Join(AppContext.BaseDirectory, FullTool), arguments);
        var isLocalAnalysis = arguments is [var command, ..] && CommandLine.IsAnalysis(command) && !Array.Exists(arguments, NeedsFullTool);
        if (!isLocalAnalysis && arguments is not ["--version"])
        {
            throw FullRuntime.HandOver();
        }
    }

    // Help would give this program's own name.
    private static bool NeedsFullTool(string word) =>
        word is "--help" or "-h" or "-?" or "/h" or "/?" || word.StartsWith("--cluster", StringComparison.Ordinal);

    private static void Become(string program, string[] arguments)
    {
        // While one thread is in execv, Linux lets no other start a thread. Their faults must not end the process before it is replaced.
        AppDomain.CurrentDomain.FirstChanceException += AwaitEnd;
        _ = Execute(Marshal.StringToCoTaskMemUTF8(program), [.. arguments.Prepend(program).Select(Marshal.StringToCoTaskMemUTF8), 0]);
        var cause = Marshal.GetLastPInvokeErrorMessage();
        AppDomain.CurrentDomain.FirstChanceException -= AwaitEnd;
        Console.Error.WriteLine($"error: Cannot start {program}: {cause}. Install widemean again.");
        Environment.Exit(CommandLine.Failure);
    }

    private static void AwaitEnd(object? sender, FirstChanceExceptionEventArgs thrown) => Thread.Sleep(Timeout.Infinite);

    [DllImport("libc", EntryPoint = "execv", SetLastError = true)]
    [DefaultDllImportSearchPaths(DllImportSearchPath.SafeDirectories)]
    private static extern int Execute(nint program, nint[] arguments);
}
