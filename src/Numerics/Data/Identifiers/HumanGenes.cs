using System.Buffers.Text;
using System.IO.Compression;
using System.Runtime.CompilerServices;
using System.Text;

namespace Widemean.Numerics.Identifiers;

/// <summary>The built-in table of human genes, which <c>make-human-genes.R</c> writes. It is read when first asked for.</summary>
internal sealed class HumanGenes
{
    private const int Genes = 70_000;

    private static readonly Lazy<HumanGenes> Loaded = new(() => new());

    private readonly Dictionary<long, string> _byEntrez = new(Genes);
    private readonly Dictionary<long, string> _byEnsembl = new(Genes);
    private readonly Lazy<Names> _names;
    private readonly byte[] _text;
    private readonly List<(string Symbol, Range Aliases)> _genes = new(Genes);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private HumanGenes()
    {
        using var packed = new GZipStream(typeof(HumanGenes).Assembly.GetManifestResourceStream("human-genes.tsv.gz")!, CompressionMode.Decompress);
        using var text = new MemoryStream(36 * Genes);
        packed.CopyTo(text);
        _text = text.GetBuffer();
        _names = new(IndexNames);
        var rest = _text.AsSpan(0, (int)text.Length);
        Source = Encoding.ASCII.GetString(Take(ref rest, '\n')[2..]);
        Take(ref rest, '\n');
        while (!rest.IsEmpty)
        {
            var entrez = Number(Take(ref rest, '\t'));
            var symbol = Encoding.ASCII.GetString(Take(ref rest, '\t'));
            _byEntrez[entrez] = symbol;
            for (var ids = Take(ref rest, '\t'); !ids.IsEmpty;)
            {
                _byEnsembl[Number(Take(ref ids, ',')["ENSG".Length..])] = symbol;
            }

            var start = (int)text.Length - rest.Length;
            _genes.Add((symbol, start..(start + Take(ref rest, '\n').Length)));
        }
    }

    public static HumanGenes Table => Loaded.Value;

    /// <summary>The release and date of the table.</summary>
    public string Source { get; }

    /// <summary>Reads it on another thread, for a caller who will soon need it.</summary>
    public static void StartLoading() => _ = Task.Run(() => Table._names.Value);

    /// <summary>The current symbol of an Entrez id, of an Ensembl id without its version, or of a current symbol.</summary>
    public string? Symbol(string id, bool ignoreCase) => Spellings.KindOf(id) switch
    {
        IdKind.Entrez => _byEntrez.GetValueOrDefault(Spellings.Number(id)),
        IdKind.Ensembl => _byEnsembl.GetValueOrDefault(Spellings.Number(id.AsSpan("ENSG".Length))),
        _ => _names.Value.Symbols.TryGetValue(id, out var symbol) && (ignoreCase || symbol == id) ? symbol : null,
    };

    /// <summary>The current symbol of the one gene that has, or had, this other name.</summary>
    public string? SymbolOfAlias(string id, bool ignoreCase) =>
        Spellings.KindOf(id) == IdKind.Name && _names.Value.Aliases.TryGetValue(id, out var known) && (ignoreCase || known.Alias == id) ? known.Symbol : null;

    private static long Number(ReadOnlySpan<byte> digits) => Utf8Parser.TryParse(digits, out long number, out _) ? number : -1;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Span<byte> Take(scoped ref Span<byte> rest, char separator)
    {
        var end = rest.IndexOf((byte)separator);
        var taken = end < 0 ? rest : rest[..end];
        rest = end < 0 ? [] : rest[(end + 1)..];
        return taken;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Names IndexNames()
    {
        var names = new Names(new(Genes, StringComparer.OrdinalIgnoreCase), new(Genes, StringComparer.OrdinalIgnoreCase));
        foreach (var (symbol, range) in _genes)
        {
            names.Symbols.Add(symbol);
            for (var aliases = _text.AsSpan(range); !aliases.IsEmpty;)
            {
                var alias = Encoding.ASCII.GetString(Take(ref aliases, ','));
                names.Aliases[alias] = new(alias, symbol);
            }
        }

        return names;
    }

    private sealed record KnownAlias(string Alias, string Symbol);

    private sealed record Names(HashSet<string> Symbols, Dictionary<string, KnownAlias> Aliases);
}
