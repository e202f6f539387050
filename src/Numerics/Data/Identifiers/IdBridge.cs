namespace Widemean.Numerics.Identifiers;

/// <summary>Names under which the ids of a matrix and the members of sets meet, where they do not as they are written.</summary>
internal sealed class IdBridge
{
    private readonly IReadOnlyList<string> _ids;
    private readonly string[] _plain;
    private readonly string?[]? _symbols;
    private readonly SetOptions _options;
    private readonly Dictionary<string, string> _byId;
    private readonly Dictionary<string[], int> _found = [];
    private readonly Dictionary<string, string> _bySymbol = new(StringComparer.Ordinal);

    private IdBridge(IReadOnlyList<string> ids, string[] plain, string?[]? symbols, SetOptions options)
    {
        _ids = ids;
        _plain = plain;
        _symbols = symbols;
        _options = options;
        _byId = new(2 * ids.Count, options.Comparer);
        var keepsNames = Spellings.KindOf(plain) == IdKind.Name;
        for (var row = 0; row < ids.Count; row++)
        {
            var gene = plain[row];
            if (symbols?[row] is { } symbol)
            {
                _bySymbol.TryAdd(symbol, keepsNames ? gene : symbol);
                gene = _bySymbol[symbol];
            }

            _byId.TryAdd(ids[row], gene);
            if (!ReferenceEquals(plain[row], ids[row]))
            {
                _byId.TryAdd(plain[row], gene);
            }
        }
    }

    /// <summary>
    /// The bridge that finds most members: other spellings first, and the table of human genes only for a collection that they
    /// leave unmet, and whose ids are of another kind. Null where none does clearly better than the ids as written.
    /// </summary>
    /// <param name="ids">The distinct ids of the matrix, after any chip.</param>
    /// <param name="unmet">The distinct members of each collection of which few were found.</param>
    /// <param name="found">How many of all these were found.</param>
    /// <param name="options">Whether letter case and aliases count.</param>
    public static IdBridge? Find(IReadOnlyList<string> ids, IReadOnlyList<string[]> unmet, int found, SetOptions options)
    {
        if (unmet.Any(members => Spellings.KindOf(members) != Spellings.KindOf(ids)))
        {
            HumanGenes.StartLoading();
        }

        var readings = Spellings.Readings(ids).ToList();
        var respelled = readings.Select(plain => new IdBridge(ids, plain, symbols: null, options)).MaxBy(bridge => unmet.Sum(bridge.CountFound))!;
        var best = unmet.Sum(respelled.CountFound) > 2 * found ? respelled : null;
        var foreign = unmet.Where(members => 4 * respelled.CountFound(members) < members.Length)
            .Where(members => readings.Count > 1 || Spellings.KindOf(members) != Spellings.KindOf(readings[0]))
            .ToList();
        if (foreign.Count == 0 && !options.Aliases)
        {
            return best;
        }

        var mapped = readings
            .Select(plain => GeneSymbols.OfPlain(plain, options.IgnoreCase) is { } symbols ? new IdBridge(ids, plain, symbols, options) : null)
            .MaxBy(bridge => bridge is null ? 0 : unmet.Sum(bridge.CountFound));
        var doesBetter = mapped is not null
            && (options.Aliases || foreign.Exists(members => mapped.CountFound(members) > (2 * respelled.CountFound(members)) + (members.Length / 200)));
        return doesBetter ? mapped : best;
    }

    public string GeneOfId(string id) => _byId[id];

    /// <summary>The gene of the matrix that a member names, if any.</summary>
    public string? GeneOfMember(string member)
    {
        var plain = Spellings.Plain(member);
        if (_byId.TryGetValue(member, out var gene) || _byId.TryGetValue(plain, out gene) || _symbols is null)
        {
            return gene;
        }

        // Unasked, a member's alias would be found in a matrix of Entrez ids but not in the same matrix of symbols. MT-CO1 is the HGNC's own name.
        var takesAlias = _options.Aliases || plain.StartsWith("MT-", StringComparison.Ordinal);
        var symbol = HumanGenes.Table.Symbol(plain, _options.IgnoreCase);
        return symbol is not null ? _bySymbol.GetValueOrDefault(symbol) : takesAlias ? GeneOfAlias(plain) : null;
    }

    /// <summary>Says what was mapped, merged and left.</summary>
    public string Describe(IReadOnlyList<string[]> unmet)
    {
        var shared = _ids.CountBy(GeneOfId).Where(gene => gene.Value > 1).ToList();
        var merged = shared.Count == 0 ? "none were merged"
            : $"{Wording.Count(shared.Sum(gene => gene.Value), "id")} were merged into {Wording.Count(shared.Count, "gene")}";
        if (_symbols is null)
        {
            var row = Enumerable.Range(0, _ids.Count).FirstOrDefault(row => _ids[row] != _plain[row], -1);
            var written = row >= 0 ? _ids[row] : unmet.SelectMany(members => members).First(member => Spellings.Plain(member) != member);
            return $"To meet the sets, ids such as '{written}' were read as '{(row >= 0 ? _plain[row] : Spellings.Plain(written))}'; {merged}.";
        }

        var left = _ids.Where((_, row) => _symbols[row] is null).ToList();
        var theirs = string.Join(" and ", unmet.Select(members => Spellings.Describe(Spellings.KindOf(members))).Distinct());
        var rest = left.Count == 0 ? "" : $", and {Wording.Count(left.Count, "id")} that it lacks stay as they are ({Wording.List(left, 3)})";
        var former = unmet.SelectMany(members => members).Distinct()
            .Where(member => !_byId.ContainsKey(member) && GeneOfAlias(member) is not null && (_options.Aliases || GeneOfMember(member) is null)).ToList();
        var aliases = former.Count == 0 ? ""
            : $" {(_options.Aliases ? "It found" : $"{Setting.Aliases} would also find")} {Wording.Count(former.Count, "member")} by a former symbol, " +
                $"such as {former[0]}.";
        return $"Matched the matrix's {Spellings.Describe(Spellings.KindOf(_plain))} with the sets' {theirs} by the built-in table of human genes " +
            $"({HumanGenes.Table.Source}): it mapped {Wording.Count(_ids.Count - left.Count, "id")}, {merged}{rest}.{aliases}";
    }

    private string? GeneOfAlias(string member) =>
        HumanGenes.Table.SymbolOfAlias(member, _options.IgnoreCase) is { } symbol ? _bySymbol.GetValueOrDefault(symbol) : null;

    private int CountFound(string[] members) =>
        _found.TryGetValue(members, out var found) ? found : _found[members] = members.Count(member => GeneOfMember(member) is not null);
}
