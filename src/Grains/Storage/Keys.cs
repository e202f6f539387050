using System.Globalization;
using Widemean.Contracts;

namespace Widemean.Grains.Storage;

/// <summary>The layout of the store. It is part of the stored format.</summary>
internal static class Keys
{
    public const string Datasets = "datasets";
    public const string Matrices = "matrices";
    public const string Requests = "requests";
    public const string OpenJobs = "open-jobs";
    public const string EndedJobs = "ended-jobs";
    public const string Results = "results";
    public const string Parts = "parts";
    public const string Scratch = "scratch";
    public const string Identity = "widemean-store";
    public const string Leases = "silos";
    public const string ManifestName = "manifest";

    public static bool IsValid(string key) => key.Split('/').All(name => name.Length > 0 && name[0] != '.' && !name.AsSpan().ContainsAny('\\', ':', '\0'));

    public static string Check(string key) => IsValid(key) ? key : throw new ArgumentException("A key must stay inside the store.", nameof(key));

    /// <summary>Capitals are spelled as <c>+a</c>, because some file systems do not tell them from small letters.</summary>
    public static string Named(string folder, string name) =>
        $"{folder}/{string.Concat(Names.Check(name).Select(letter => char.IsAsciiLetterUpper(letter) ? $"+{char.ToLowerInvariant(letter)}" : $"{letter}"))}";

    public static string Of(string folder, string id) =>
        Names.IsId(id) ? $"{folder}/{id}" : throw new ClusterException(ClusterFault.NotFound, "That is not an id.");

    public static string Manifest(string matrixId) => $"{Of(Matrices, matrixId)}/{ManifestName}";

    public static string Block(string matrixId, int index) => string.Create(CultureInfo.InvariantCulture, $"{Of(Matrices, matrixId)}/block-{index:D6}");

    public static string IdPage(string matrixId, int page) => string.Create(CultureInfo.InvariantCulture, $"{Of(Matrices, matrixId)}/ids-{page:D6}");

    /// <summary>The files that a manifest needs.</summary>
    public static IEnumerable<string> PiecesOf(string matrixId, StoredMatrix matrix) =>
        Enumerable.Range(0, matrix.Blocks).Select(index => Block(matrixId, index))
            .Concat(Enumerable.Range(0, matrix.IdPages).Select(page => IdPage(matrixId, page)));
}
