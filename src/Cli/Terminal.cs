using System.Text;
using Widemean.Reports.Writing;

namespace Widemean.Cli;

/// <summary>Where a command writes: results to <paramref name="Out"/>, all else to <paramref name="Error"/>.</summary>
/// <param name="Out">Standard output, which is buffered until the command ends or flushes it.</param>
/// <param name="Error">Standard error.</param>
/// <param name="OutIsScreen">Whether a person, not a pipe or file, reads standard output.</param>
/// <param name="ErrorIsScreen">Whether standard error is a screen that can redraw a line.</param>
internal sealed record Terminal(TextWriter Out, TextWriter Error, bool OutIsScreen = false, bool ErrorIsScreen = false)
{
    public static Encoding Utf8 { get; } = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);

    public static Terminal OfProcess() => new(
        new StreamWriter(Console.OpenStandardOutput(), Utf8, 1 << 16),
        new StreamWriter(Console.OpenStandardError(), Utf8) { AutoFlush = true },
        !Console.IsOutputRedirected,
        !Console.IsErrorRedirected && Environment.GetEnvironmentVariable("TERM") != "dumb");

    /// <summary>Writes one line to standard error, letting no escape sequence through.</summary>
    public void Say(string message) => Error.Write(SafeText.ForTerminal(message) + "\n");
}
