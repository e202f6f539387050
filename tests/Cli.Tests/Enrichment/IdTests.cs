using Widemean.Cli.Tests.Input;

namespace Widemean.Cli.Tests.Enrichment;

/// <summary>A study whose first genes are real ones, under each kind of id.</summary>
public sealed class IdTests : IDisposable
{
    private static readonly (string Symbol, string Entrez, string Ensembl)[] Known =
    [
        ("TP53", "7157", "ENSG00000141510"), ("BRCA1", "672", "ENSG00000012048"), ("EGFR", "1956", "ENSG00000146648"),
        ("MYC", "4609", "ENSG00000136997"), ("STAT1", "6772", "ENSG00000115415"), ("ISG15", "9636", "ENSG00000187608"),
        ("WARS1", "7453", "ENSG00000140105"), ("GAPDH", "2597", "ENSG00000111640"), ("ACTB", "60", "ENSG00000075624"),
        ("TNF", "7124", "ENSG00000232810"), ("IL6", "3569", "ENSG00000136244"), ("KRAS", "3845", "ENSG00000133703"),
    ];

    private readonly Study _study = new();

    public static IEnumerable<object[]> Combinations =>
        from matrix in new[] { "symbol", "entrez", "ensembl", "version", "float", "bar", "DepMap", "GFF" }
        from sets in new[] { "symbol", "entrez", "ensembl", "version", "Enrichr" }
        select new object[] { matrix, sets };

    public void Dispose() => _study.Dispose();

    [Theory]
    [MemberData(nameof(Combinations))]
    public async Task Ids_meet_in_any_combination(string inMatrix, string inSets)
    {
        _study.Matrix = _study.Matrix[..13];
        Spell("symbol", "symbol");
        var expected = (await _study.ScreenAsync("--min-size", "3")).Sets();
        Spell(inMatrix, inSets);

        var actual = (await _study.ScreenAsync("--min-size", "3")).Sets();

        Assert.All(expected, set => Assert.Equal(set.Value.GetProperty("log10P").GetDouble(), actual[set.Key].GetProperty("log10P").GetDouble()));
    }

    [Fact]
    public async Task Unmapped_genes_stay_in_the_background_and_drivers_are_symbols()
    {
        Spell("symbol", "symbol");
        var expected = await _study.EnrichAsync("--min-size", "3");
        Assert.DoesNotContain("built-in", expected.Error, StringComparison.Ordinal);
        for (var row = 13; row <= 60; row++)
        {
            _study.Matrix[row][0] = $"ENSG99900000{row:000}.1";
        }

        Spell("version", "symbol");
        var mapped = (await _study.EnrichAsync("--min-size", "3")).Warned("Ensembl ids", "mapped 12 ids", "48 ids that it lacks", "2022-09-12");
        Assert.Equal((60, expected.Results()), (mapped.Features().Used, mapped.Results()));

        Spell("version", "version");
        Assert.Equal(expected.Results(), (await _study.EnrichAsync("--min-size", "3")).Results());
        Assert.Equal("TP53", (await _study.GenesAsync("--format", "tsv")).Tsv().Single(gene => gene["gene"] == "ENSG00000141510.7")["symbol"]);
    }

    [Fact]
    public async Task Collections_with_different_ids_meet_one_matrix()
    {
        Spell("symbol", "entrez");
        var entrez = _study.Write("numbers.gmt", _study.Sets);
        Spell("symbol", "symbol");

        var rows = (await _study.EnrichAsync("--min-size", "3", "--sets", entrez, "--format", "tsv")).Tsv();

        string[] Of(string collection) => [.. rows.Where(row => row["collection"] == collection).Select(row => $"{row["set"]} {row["p_value"]} {row["fdr"]}")];
        Assert.Equal(2, Of("sets").Length);
        Assert.Equal(Of("sets"), Of("numbers"));
    }

    [Fact]
    public async Task Two_ids_of_one_gene_are_merged_and_counted()
    {
        _study.Matrix = _study.Matrix[..14];
        Spell("ensembl", "symbol");
        _study.Matrix[13][0] = "ENSG00000204490";

        (await _study.ScreenAsync("--min-size", "3")).Warned("2 ids were merged into 1 gene").Warned("Collapsed", "TNF");
    }

    [Theory]
    [InlineData("entrez")]
    [InlineData("symbol")]
    public async Task A_former_symbol_is_matched_on_request(string inMatrix)
    {
        _study.Matrix = _study.Matrix[..13];
        Spell(inMatrix, "symbol");
        _study.Sets[1][2] = "WARS";

        async Task<int> SizeAsync(params string[] more) => (await _study.ScreenAsync(["--min-size", "3", .. more])).Sets()["second"].GetProperty("size").GetInt32();

        Assert.Equal((5, 6), (await SizeAsync(), await SizeAsync("--aliases")));
    }

    [Theory]
    [InlineData("ENSMUSG000000{0:00000}", "other species")]
    [InlineData("{0}", "row numbers")]
    public async Task Other_species_and_row_numbers_are_not_mapped(string pattern, string phrase)
    {
        _study.Sets = [["set", "na", "A1BG", "A2M", "NAT1", "NAT2", "SERPINA3", "AADAC"]];
        for (var row = 1; row <= 60; row++)
        {
            _study.Matrix[row][0] = string.Format(null, pattern, row);
        }

        (await _study.EnrichAsync("--min-size", "3")).Refused("--chip", phrase);
    }

    private static string Id(int gene, string kind) => kind switch
    {
        "symbol" => Known[gene].Symbol,
        "entrez" => Known[gene].Entrez,
        "float" => Known[gene].Entrez + ".0",
        "ensembl" => Known[gene].Ensembl,
        "version" => Known[gene].Ensembl + ".7",
        "DepMap" => $"{Known[gene].Symbol} ({Known[gene].Entrez})",
        "GFF" => "gene-" + Known[gene].Symbol,
        "Enrichr" => Known[gene].Symbol + ",1.0",
        _ => $"{Known[gene].Ensembl}.3|{Known[gene].Symbol}",
    };

    private void Spell(string inMatrix, string inSets)
    {
        for (var gene = 0; gene < Known.Length; gene++)
        {
            _study.Matrix[gene + 1][0] = Id(gene, inMatrix);
        }

        string[] Set(string name, int first) => [name, "na", .. Enumerable.Range(first, 6).Select(gene => Id(gene, inSets))];
        _study.Sets = [Set("first", 0), Set("second", 6)];
    }
}
