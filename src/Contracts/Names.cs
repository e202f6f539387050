using System.Buffers;
using System.Security.Cryptography;
using System.Text;
using Widemean.Numerics;

namespace Widemean.Contracts;

/// <summary>The names that users give, and the ids that the cluster gives. Both become file names, so both are checked.</summary>
internal static class Names
{
    private const int IdLength = 32;
    private static readonly SearchValues<char> NameCharacters = SearchValues.Create("ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789._-");

    public static string Check(string name) =>
        name is { Length: > 0 and <= 100 } && char.IsAsciiLetterOrDigit(name[0]) && !name.AsSpan().ContainsAnyExcept(NameCharacters)
            ? name
            : throw new InputException(
                $"'{Wording.List([name])}' cannot be a name. Use up to 100 letters, digits, dots, hyphens and underscores, starting with a letter or digit.");

    public static string NewId() => Guid.NewGuid().ToString("N");

    /// <summary>The same text always gives the same id.</summary>
    public static string IdOf(string text) => Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(text)))[..IdLength];

    public static bool IsId(string id) => id.Length == IdLength && id.All(char.IsAsciiHexDigitLower);

    public static string CheckJobId(string id) => IsId(id) ? id : throw NoSuchJob(id);

    public static ClusterException NoSuchJob(string id) => new(ClusterFault.NotFound, $"There is no job '{Wording.List([id])}'.");
}
