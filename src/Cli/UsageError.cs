using System.CommandLine;
using Widemean.Numerics;

namespace Widemean.Cli;

/// <summary>Turns a command line that does not parse into one message.</summary>
internal static class UsageError
{
    public static string Describe(ParseResult parsed)
    {
        var command = parsed.CommandResult.Command;
        var unmatched = parsed.UnmatchedTokens;
        if (unmatched.Count > 0 && command.Subcommands.Count > 0)
        {
            return $"Unknown command '{unmatched[0]}'. {Wording.Choices(unmatched[0], "commands", [.. command.Subcommands.Select(known => known.Name)])}";
        }

        if (unmatched.FirstOrDefault(token => token.StartsWith("--", StringComparison.Ordinal)) is { } option)
        {
            return $"Unknown option '{option}'. {Wording.Choices(option, "options", [.. command.Options.Select(known => known.Name)])}";
        }

        return $"{parsed.Errors[0].Message.ReplaceLineEndings(" ").Replace("\t", "", StringComparison.Ordinal)} See --help.";
    }
}
