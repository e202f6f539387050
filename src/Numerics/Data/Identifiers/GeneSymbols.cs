namespace Widemean.Numerics.Identifiers;

/// <summary>The human symbols of the ids of a matrix.</summary>
internal static class GeneSymbols
{
    // Of more distinct ids than this, the table cannot know the tenth that it must.
    private const int MostIds = 1_000_000;

    /// <summary>The symbol of each id, null where it has none; or null for all, where no reading of the ids is of human genes.</summary>
    public static string?[]? Find(IReadOnlyList<string> ids) =>
        Spellings.Readings(ids).Select(reading => OfPlain(reading, ignoreCase: false)).MaxBy(symbols => symbols?.Count(symbol => symbol is not null) ?? 0);

    /// <summary>Names to show: symbols in place of distinct Entrez and Ensembl ids.</summary>
    public static IReadOnlyList<string> Labels(IReadOnlyList<string> ids) =>
        ids.Count <= MostIds && Spellings.KindOf(ids) is IdKind.Entrez or IdKind.Ensembl && Find(ids) is { } symbols
            ? [.. symbols.Select((symbol, gene) => symbol ?? ids[gene])]
            : ids;

    /// <summary>The same for one reading. A former symbol counts only where no other id has its gene, for the two may once have been two genes.</summary>
    public static string?[]? OfPlain(string[] ids, bool ignoreCase)
    {
        var kind = Spellings.KindOf(ids);
        if (kind == IdKind.OtherEnsembl)
        {
            return null;
        }

        // Among symbols, a number is more likely a date that a spreadsheet made than an Entrez id.
        var table = HumanGenes.Table;
        var symbols = Array.ConvertAll(ids, id => kind != IdKind.Entrez && Spellings.KindOf(id) == IdKind.Entrez ? null : table.Symbol(id, ignoreCase));
        if (kind == IdKind.Name)
        {
            var owners = new Dictionary<string, string>(StringComparer.Ordinal);
            var claimed = symbols.ToHashSet(StringComparer.Ordinal);
            for (var row = 0; row < ids.Length; row++)
            {
                if (symbols[row] is null && table.SymbolOfAlias(ids[row], ignoreCase) is { } symbol && !claimed.Contains(symbol))
                {
                    owners.TryAdd(symbol, ids[row]);
                    symbols[row] = owners[symbol] == ids[row] ? symbol : null;
                }
            }
        }

        var known = (double)symbols.Count(symbol => symbol is not null) / Math.Max(1, ids.Length);
        return known >= (kind == IdKind.Entrez ? LeastKnownNumbers(ids) : 0.1) ? symbols : null;
    }

    // About half of all small numbers are Entrez ids, so row numbers would pass for genes.
    private static double LeastKnownNumbers(string[] ids)
    {
        var numbers = ids.Where(id => Spellings.KindOf(id) == IdKind.Entrez).Select(id => Spellings.Number(id)).ToList();
        return numbers.Max() < 3L * numbers.Count ? 0.95 : 0.7;
    }
}
