using static Widemean.Cli.Tests.Reference.ReferenceTables;

namespace Widemean.Cli.Tests.Reference;

/// <summary>Counts against edgeR 3.40, genes against limma 3.54, and sets against a separate, plain implementation.</summary>
public class EnrichReferenceTests
{
    private const string Covid = "data/covid.tsv.gz --samples data/covid.samples.tsv --compare covid,healthy";
    private const string Hallmark = "--sets sets/hallmark_v7.0.symbols.gmt.gz";

    public static TheoryData<string> CountCommands => Distinct("counts.tsv", row => row["arguments"]);

    public static TheoryData<string> GeneCommands => Distinct("genes.tsv", row => row["arguments"]);

    public static TheoryData<string> EnrichCommands => Distinct("enrich.tsv", row => row["arguments"]);

    [ReferenceTheory]
    [MemberData(nameof(CountCommands))]
    public async Task Counts_are_filtered_and_normalised_as_by_edgeR(string command)
    {
        var expected = Rows("counts.tsv").FindAll(row => row["arguments"] == command);
        var report = (await Tool.RunAsync(["genes", .. Arguments(command), "--format", "json"])).Json();

        var libraries = report.GetProperty("libraries").EnumerateArray().ToDictionary(library => library.GetProperty("sample").GetString());
        Assert.Equal(Number(expected[0]["genes_kept"]), report.GetProperty("features").GetInt32());
        Assert.Equal(expected.Count, libraries.Count);
        Assert.All(expected, row =>
        {
            Assert.Equal(Number(row["library_size"]), libraries[row["sample"]].GetProperty("size").GetDouble());
            Close.Relative(Number(row["factor"]), libraries[row["sample"]].GetProperty("factor").GetDouble(), 1e-12);
        });
        var first = report.GetProperty("results").EnumerateArray().Single(gene => gene.GetProperty("gene").GetString() == expected[0]["first_gene"]);
        Close.Relative(expected.Average(row => Number(row["its_log_cpm"])), first.GetProperty("mean").GetDouble(), 1e-12);
    }

    [ReferenceTheory]
    [MemberData(nameof(GeneCommands))]
    public async Task Genes_get_limmas_moderated_t(string command)
    {
        var actual = (await Tool.RunAsync(["genes", .. Arguments(command)])).Tsv().ToDictionary(row => row["gene"]);

        Assert.All(Rows("genes.tsv").FindAll(row => row["arguments"] == command), row =>
        {
            Assert.Equal(Number(row["genes_tested"]), actual.Count);
            Assert.All(["log_fold_change", "mean", "t"], column => Close.Relative(Number(row[column]), Number(actual[row["gene"]][column]), 1e-8));
            Assert.All(["p_value", "fdr"], column => AssertSameP(row[column], actual[row["gene"]][column], 1e-8));
        });
    }

    [ReferenceTheory]
    [MemberData(nameof(EnrichCommands))]
    public async Task Sets_get_the_reference_values(string command)
    {
        var actual = (await Tool.RunAsync(["enrich", .. Arguments(command)])).Tsv().ToDictionary(row => row["set"]);

        Assert.All(Rows("enrich.tsv").FindAll(row => row["arguments"] == command), row =>
        {
            var found = actual[row["set"]];
            Assert.Equal(row["size"], found["size"]);
            Assert.All(["enrichment", "shift"], column => Close.Relative(Number(row[column]), Number(found[column]), 1e-8));
            Assert.All(["p_value", "p_samples", "p_genes", "p_direction"], column => AssertSameP(row[column], found[column], 1e-3));
        });
    }

    [ReferenceFact]
    public async Task Raw_covid_counts_give_the_cell_cycle_inflammation_and_interferons()
    {
        var run = await Tool.RunAsync(["enrich", .. Arguments($"{Covid} {Hallmark}")]);

        var sets = run.Tsv();
        string[] expected = ["G2M_CHECKPOINT", "E2F_TARGETS", "INFLAMMATORY_RESPONSE", "INTERFERON_GAMMA_RESPONSE", "INTERFERON_ALPHA_RESPONSE"];
        Assert.All(expected, name => Assert.Contains(sets[..8], set => set["set"] == "HALLMARK_" + name && set["direction"] == "up"));
        Assert.Equal(14, sets.Count(set => Number(set["fdr"]) <= 0.05));
        var alpha = sets.Single(set => set["set"] == "HALLMARK_INTERFERON_ALPHA_RESPONSE");
        Assert.Equal("HALLMARK_INTERFERON_GAMMA_RESPONSE", alpha["lead"]);
        Assert.Contains("IFI27(+)", alpha["drivers"].Split(','));
        Assert.All(["--transform counts was applied", "built-in table of human genes"], phrase => Assert.Contains(phrase, run.Error, StringComparison.Ordinal));
    }

    [ReferenceFact]
    public async Task A_screen_in_which_most_sets_pass_names_enrich()
    {
        var covid = await Tool.RunAsync(["screen", .. Arguments($"{Covid} {Hallmark} --transform counts")]);
        var p53 = await Tool.RunAsync(["screen", .. Arguments($"data/p53.tsv.gz --samples data/p53.samples.tsv {Hallmark}")]);

        Assert.Contains("use enrich", covid.Succeeded().Error, StringComparison.Ordinal);
        Assert.DoesNotContain("enrich", p53.Succeeded().Error, StringComparison.Ordinal);
    }

    private static void AssertSameP(string expected, string actual, double tolerance) =>
        Close.LogP(Math.Log10(Number(expected)), Math.Log10(Number(actual)), tolerance);
}
