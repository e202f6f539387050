namespace Widemean.Numerics.Data;

/// <summary>The ways in which programs dress up the id of a gene: with a version, as a decimal, or joined with other names.</summary>
internal static class IdSpellings
{
    /// <summary>The id itself if it is known, else the first of its <see cref="Others"/> that is, else null.</summary>
    public static string? Among(string id, Func<string, bool> isKnown) => isKnown(id) ? id : Others(id).FirstOrDefault(isKnown);

    /// <summary>What else an id may stand for: its plain form, or each of the names that it joins.</summary>
    public static string[] Others(string id)
    {
        if (!id.AsSpan().ContainsAny(".|/_"))
        {
            return [];
        }

        var parts = Parts(id);
        return parts.Length > 1 ? [.. parts.SelectMany(part => new[] { part, Plain(part) }).Distinct()]
            : Plain(id) is var plain && plain != id ? [plain]
            : [];
    }

    /// <summary>Without the version of an Ensembl or RefSeq id, or the <c>.0</c> that pandas gives a whole number.</summary>
    public static string Plain(string id)
    {
        var dot = id.IndexOf('.');
        if (dot < 1 || dot == id.Length - 1 || id.AsSpan(dot + 1).ContainsAnyExceptInRange('0', '9'))
        {
            return id;
        }

        // In a symbol such as AC004381.6 the number belongs to the name.
        var stem = id.AsSpan(0, dot);
        var isDecimal = !stem.ContainsAnyExceptInRange('0', '9') && id.AsSpan(dot) is ".0";
        return isDecimal || IsEnsembl(stem) || stem is ['N' or 'X', 'M' or 'R' or 'P', '_', _, ..] ? id[..dot] : id;
    }

    private static bool IsEnsembl(ReadOnlySpan<char> id) =>
        id.Length >= 10 && id.StartsWith("ENS", StringComparison.Ordinal) && !id[^6..].ContainsAnyExceptInRange('0', '9');

    // As in TP53|7157, A /// B, and RSEM's ENSG00000141510.16_TP53. GENCODE's second copy of a gene, with _PAR_Y, stays apart from the first.
    private static string[] Parts(string id)
    {
        var underscore = id.IndexOf('_');
        return underscore > 0 && underscore < id.Length - 1 && IsEnsembl(Plain(id[..underscore])) && !id.EndsWith("_PAR_Y", StringComparison.Ordinal)
            ? [id[..underscore], id[(underscore + 1)..]]
            : id.Split(["///", "|"], StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);
    }
}
