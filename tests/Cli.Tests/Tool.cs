using System.Text.Json;

namespace Widemean.Cli.Tests;

/// <summary>Runs the command line in this process.</summary>
internal static class Tool
{
    public static string[] Flu { get; } = [Locations.Flu("expression.tsv"), "--samples", Locations.Flu("samples.tsv")];

    public static string[] FluAt77Hours { get; } = [.. Flu, "--where", "hours=77", "--compare", "ill,well"];

    public static async Task<Run> RunAsync(params string[] arguments)
    {
        using var output = new StringWriter();
        using var error = new StringWriter();
        var exitCode = await Task.Factory.StartNew(() => CommandLine.Run(arguments, new(output, error), CancellationToken.None), TaskCreationOptions.LongRunning);
        return new(exitCode, output.ToString(), error.ToString());
    }
}

internal sealed record Run(int ExitCode, string Out, string Error)
{
    public Run Succeeded()
    {
        Assert.True(ExitCode == 0, Error);
        return this;
    }

    public JsonElement Json() => JsonDocument.Parse(Succeeded().Out).RootElement;

    public List<Dictionary<string, string>> Tsv() => ParseTsv(Succeeded().Out);

    /// <summary>Asserts exit code 2, no output, and after any warnings one line of error that holds all of <paramref name="phrases"/>.</summary>
    public void Refused(params string[] phrases)
    {
        Assert.True(ExitCode == 2, $"Exit code {ExitCode}: {Error}");
        Assert.Empty(Out);
        var line = Assert.Single(Error.TrimEnd('\n').Split('\n').SkipWhile(line => line.StartsWith("warning: ", StringComparison.Ordinal)));
        Assert.StartsWith("error: ", line, StringComparison.Ordinal);
        Assert.All(phrases, phrase => Assert.Contains(phrase, line, StringComparison.Ordinal));
    }

    public static List<Dictionary<string, string>> ParseTsv(string text)
    {
        var lines = text.TrimEnd('\n').Split('\n').Select(line => line.Split('\t')).ToList();
        return [.. lines.Skip(1).Select(cells => lines[0].Zip(cells).ToDictionary())];
    }
}
