using System.Globalization;
using System.Runtime.CompilerServices;

namespace Widemean.Numerics.Identifiers;

/// <summary>What an id is, by its look.</summary>
internal enum IdKind
{
    /// <summary>A symbol, a probe, or anything else.</summary>
    Name,
    Entrez,

    /// <summary>An Ensembl id of a human gene.</summary>
    Ensembl,

    /// <summary>An Ensembl id of a transcript, or of another species.</summary>
    OtherEnsembl,
}

/// <summary>The ways in which one id is written.</summary>
internal static class Spellings
{
    /// <summary>What stands between the genes of a probe that has several.</summary>
    public const string Several = "///";

    private const string Weight = ",1.0";
    private const string GffPrefix = "gene-";
    private const int EnsemblDigits = 11;
    private const int SampledIds = 200;
    private const int MostParts = 8;

    /// <summary>The kind of a <see cref="Plain"/> id.</summary>
    public static IdKind KindOf(string id) =>
        id.Length is > 0 and <= 12 && id[0] != '0' && IsDigits(id) ? IdKind.Entrez
        : EnsemblLength(id) is 0 || EnsemblLength(id) != id.Length ? IdKind.Name
        : id.Length == "ENSG".Length + EnsemblDigits && id[3] == 'G' ? IdKind.Ensembl
        : IdKind.OtherEnsembl;

    /// <summary>The kind that most of some ids have.</summary>
    public static IdKind KindOf(IReadOnlyList<string> ids) =>
        ids.Count == 0 ? IdKind.Name : Sample(ids).CountBy(id => KindOf(Plain(id))).MaxBy(kind => kind.Value).Key;

    /// <summary>The places of the ids that stand for all.</summary>
    public static IEnumerable<int> SampledPlaces(int count) =>
        Enumerable.Range(0, Math.Min(count, SampledIds)).Select(index => (int)((long)index * count / Math.Min(count, SampledIds)));

    public static string Describe(IdKind kind) => kind switch
    {
        IdKind.Entrez => "Entrez ids",
        IdKind.Name => "symbols",
        _ => "Ensembl ids",
    };

    /// <summary>For hashes: the same number for letters that differ only in case, and for some that differ otherwise.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static uint Caseless(char letter) => Math.Min(letter | 0x20u, 0x80);

    public static long Number(ReadOnlySpan<char> digits) => long.Parse(digits, NumberStyles.None, CultureInfo.InvariantCulture);

    /// <summary>An id without the version of an Ensembl or RefSeq id, pandas' ".0", Enrichr's weight ",1.0" or the "gene-" of NCBI's GFF files.</summary>
    public static string Plain(string id)
    {
        if (id.EndsWith(Weight, StringComparison.Ordinal))
        {
            return id[..^Weight.Length];
        }

        if (id.StartsWith(GffPrefix, StringComparison.Ordinal) && !IsDigits(id.AsSpan(GffPrefix.Length)))
        {
            return id[GffPrefix.Length..];
        }

        var point = id.IndexOf('.', StringComparison.Ordinal);
        if (point <= 0)
        {
            return id;
        }

        var suffix = id.AsSpan(point + 1);
        var isRefSeq = id is ['N' or 'X', 'M' or 'R', '_', ..] && IsDigits(id.AsSpan(3..point));
        var isVersion = (isRefSeq || EnsemblLength(id) == point) && IsDigits(suffix.EndsWith("_PAR_Y") ? suffix[..^"_PAR_Y".Length] : suffix);
        return isVersion || (suffix is "0" && IsDigits(id.AsSpan(0, point))) ? id[..point] : id;
    }

    /// <summary>The plain readings of some ids: whole, and where most are made of parts, as in <c>ENSG00000141510.18|TP53</c>, by each part.</summary>
    public static IEnumerable<string[]> Readings(IReadOnlyList<string> ids)
    {
        yield return [.. ids.Select(Plain)];
        var usualParts = ids.Count == 0 ? 0 : Sample(ids).CountBy(id => Parts(id).Length).MaxBy(parts => parts.Value).Key;
        for (var part = 0; usualParts > 1 && part < Math.Min(usualParts, MostParts); part++)
        {
            yield return [.. ids.Select(id => Parts(id).ElementAtOrDefault(part) is { } name && !IsBlank(name) ? Plain(name) : id)];
        }
    }

    /// <summary>The id itself if it is known, else the first of its <see cref="Others"/> that is, else null.</summary>
    public static string? Among(string id, Func<string, bool> isKnown) => isKnown(id) ? id : Others(id).FirstOrDefault(isKnown);

    /// <summary>What else one id may stand for: its plain form, or each of the names that it joins.</summary>
    public static string[] Others(string id) =>
        id.AsSpan().ContainsAny(".|/(") || id.Contains("ENS", StringComparison.Ordinal) || id.StartsWith(GffPrefix, StringComparison.Ordinal)
            ? [.. Parts(id).SelectMany(part => new[] { part, Plain(part) }).Where(other => other != id && !IsBlank(other)).Distinct()]
            : [];

    /// <summary>The genes of a cell that lists several, as <c>A /// B</c> and <c>A;B</c> do; none for any other cell.</summary>
    public static string[] Listed(string cell)
    {
        if (!cell.AsSpan().ContainsAny("/;,|"))
        {
            return [];
        }

        var names = cell.Split([Several, "//", ";", ",", "|"], StringSplitOptions.TrimEntries);
        var isTitle = !cell.Contains(Several, StringComparison.Ordinal) && Array.Exists(names, name => name.Contains(' ', StringComparison.Ordinal));
        return names.Length < 2 || isTitle ? [] : Array.FindAll(names, name => !IsBlank(name));
    }

    private static string[] Parts(string id)
    {
        // DepMap writes "TP53 (7157)".
        if (id.EndsWith(')') && id.Split(" (") is [var symbol, var bracketed] && KindOf(Plain(bracketed[..^1])) != IdKind.Name)
        {
            return [symbol, bracketed[..^1]];
        }

        if (id.Contains('|', StringComparison.Ordinal) || id.Contains(Several, StringComparison.Ordinal))
        {
            return id.Split(["|", Several], StringSplitOptions.TrimEntries);
        }

        // Other separators occur inside symbols, so they count only beside an Ensembl id.
        var start = id.IndexOf("ENS", StringComparison.Ordinal);
        var joint = start > 0 ? start - 1 : id.AsSpan().IndexOfAny("_:; ");
        var isJoined = start >= 0 && joint > 0 && "_:; ".Contains(id[joint], StringComparison.Ordinal) && EnsemblLength(id.AsSpan(start)) > 0;
        return isJoined && !id.EndsWith("_PAR_Y", StringComparison.Ordinal) ? [id[..joint], id[(joint + 1)..]] : [id];
    }

    private static bool IsBlank(string name) => name is "" or "?" or "-" or "---" or "NA" or "nan";

    private static bool IsDigits(ReadOnlySpan<char> text) => !text.IsEmpty && !text.ContainsAnyExceptInRange('0', '9');

    // The length of the Ensembl id that a text starts with; zero if it starts with none.
    private static int EnsemblLength(ReadOnlySpan<char> text)
    {
        var letters = text.StartsWith("ENS") ? text.IndexOfAnyExceptInRange('A', 'Z') : -1;
        return letters > 3 && text.Length >= letters + EnsemblDigits && IsDigits(text.Slice(letters, EnsemblDigits)) ? letters + EnsemblDigits : 0;
    }

    private static IEnumerable<string> Sample(IReadOnlyList<string> ids) => SampledPlaces(ids.Count).Select(place => ids[place]);
}
