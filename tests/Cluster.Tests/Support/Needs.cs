namespace Widemean.Cluster.Tests.Support;

/// <summary>A fact that needs a Unix system with these programs on its path, and skips where one is absent.</summary>
public sealed class NeedsFactAttribute : FactAttribute
{
    public NeedsFactAttribute(params string[] programs) => Skip = Needs.SkipReason(programs);
}

/// <summary>The same for a theory.</summary>
public sealed class NeedsTheoryAttribute : TheoryAttribute
{
    public NeedsTheoryAttribute(params string[] programs) => Skip = Needs.SkipReason(programs);
}

internal static class Needs
{
    public const string Redis = "redis-server";
    public const string SeaweedFs = "weed";

    public static string? SkipReason(string[] programs)
    {
        var folders = (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator);
        var absent = programs.FirstOrDefault(program => !folders.Any(folder => File.Exists(Path.Join(folder, program))));
        return absent is null ? null : $"{absent} is not installed.";
    }
}
