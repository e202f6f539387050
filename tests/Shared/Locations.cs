namespace Widemean.Tests;

/// <summary>Where tests find the checkout and the reference data.</summary>
internal static class Locations
{
    public const string ReferenceVariable = "WIDEMEAN_REFERENCE_DATA";

    public static string Checkout { get; } = FindCheckout();

    public static string? ReferenceRoot { get; } =
        Environment.GetEnvironmentVariable(ReferenceVariable) is { Length: > 0 } root ? Path.GetFullPath(root, Checkout) : null;

    public static string? ReferenceSkipReason => ReferenceRoot is null ? $"{ReferenceVariable} is not set." : null;

    public static string Flu(string file) => Path.Combine(Checkout, "examples", "flu", file);

    public static string Cells(string file) => Path.Combine(Checkout, "tests", "Shared", "Cells", file);

    public static string Reference(string relativePath) => Path.Combine(ReferenceRoot!, relativePath);

    private static string FindCheckout()
    {
        var folder = new DirectoryInfo(AppContext.BaseDirectory);
        while (!File.Exists(Path.Combine(folder.FullName, "Cluster.sln")))
        {
            folder = folder.Parent ?? throw new InvalidOperationException("The tests must run inside the checkout.");
        }

        return folder.FullName;
    }
}
