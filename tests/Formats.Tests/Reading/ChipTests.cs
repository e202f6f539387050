using Widemean.Formats.Reading;

namespace Widemean.Formats.Tests.Reading;

/// <summary>Any table that has a column of the matrix's ids and one of the sets' genes serves as a chip.</summary>
public class ChipTests
{
    public const string Platform = "^PLATFORM = GPL1\n!Platform_title = a, b\n#ID = probe\n!platform_table_begin\n" +
        "ID\tGene title\tGene Symbol\tENTREZ_GENE_ID\n1\tthe first gene\tA\t2\n2\tthe second gene\tB /// C\t30 /// 31\n3\t\t\t\n" +
        "!platform_table_end\n^SAMPLE = x\n";

    public const string Gtf = "#!genome-build x\n" +
        "1\tx\tgene\t1\t9\t.\t+\t.\tgene_id \"ENSG00000000001.4\"; gene_name \"A\";\n" +
        "1\tx\ttranscript\t1\t9\t.\t+\t.\tgene_id \"ENSG00000000001.4\"; transcript_id \"ENST00000000007.1\"; gene_name \"A\";\n" +
        "1\tx\texon\t1\t9\t.\t+\t.\tgene_id \"ENSG00000000001.4\"; transcript_id \"ENST00000000007.1\"; gene_name \"A\";\n" +
        "1\tx\tgene\t1\t9\t.\t-\t.\tgene_id \"ENSG00000000002.1\"; gene_name \"B\"; tag \"basic\";\n";

    public const string GeneInfo = "#tax_id\tGeneID\tSymbol\tSynonyms\tdbXrefs\n" +
        "10090\t11\tA\tB|Q\tMGI:MGI:5|Ensembl:ENSMUSG00000000001\n10090\t12\tB\t-\tEnsembl:ENSMUSG00000000002\n";

    private const string BioMart = "Gene stable ID,Gene start (bp),Gene name,NCBI gene (formerly Entrezgene) ID\n" +
        "ENSG00000000001,11,A,\nENSG00000000001,11,A,21\nENSG00000000002,12,B,22\n";

    [Theory]
    [InlineData(Platform, "1 2 3", "A C", "1=A 2=B /// C")]
    [InlineData(Platform, "1 2 3", "1 2 3 31", "1=2 2=30 /// 31")]
    [InlineData(Platform, "2 30", "A B", "2=A 30=B /// C")]
    [InlineData(Gtf, "ENSG00000000001 ENSG00000000002.7", "A B", "ENSG00000000001=A ENSG00000000002.7=B")]
    [InlineData(Gtf, "ENST00000000007.1", "ENSG00000000001", "ENST00000000007.1=ENSG00000000001.4")]
    [InlineData("1\tx\tgene\t1\t9\t.\t+\t.\tID=gene:G1;Name=A;gene_id=G1\n", "G1", "A", "G1=A")]
    [InlineData(GeneInfo, "11 12", "A B", "11=A 12=B")]
    [InlineData(GeneInfo, "ENSMUSG00000000002.3", "12", "ENSMUSG00000000002.3=12")]
    [InlineData(BioMart, "ENSG00000000001 ENSG00000000002", "11 12 21", "ENSG00000000001=21 ENSG00000000002=22")]
    [InlineData(BioMart, "21 22", "unknown", "21=A 22=B")]
    [InlineData("#ID = \nID\tgene_assignment\n79\tNM_1 // A // a b // 1p // 5 /// NM_2 // A // a b // 1p // 5\n80\t---\n", "79 80", "A", "79=A")]
    [InlineData("A\tp1\nB\tp2\n", "p1 p2", "A B", "p1=A p2=B")]
    [InlineData("Probe Set ID,Gene Symbol,Entrez Gene\np1,A,5\n", "", "5", "p1=5")]
    public void The_matrix_and_the_sets_choose_the_columns(string table, string ids, string members, string expected) =>
        Assert.Equal(expected, Spelled(table, new(() => ids.Split(' '), () => members.Split(' ').ToHashSet())));

    [Theory]
    [InlineData(Platform, "1=A 2=B /// C")]
    [InlineData(GeneInfo, "11=A 12=B")]
    [InlineData(BioMart, "ENSG00000000001=A ENSG00000000002=B")]
    public void Without_them_the_names_of_the_columns_do(string table, string expected) => Assert.Equal(expected, Spelled(table, new()));

    [Fact]
    public void A_table_for_other_ids_is_refused_with_examples_of_both() =>
        Read.Refused(() => Spelled(BioMart, new(() => ["1007_s_at"])), "such as 1007_s_at", "Gene stable ID (ENSG00000000001)");

    private static string Spelled(string table, ChipEnds ends) =>
        string.Join(' ', ChipFile.Read(new Pipe(Resaved.Utf8(table)), "input", [], ends).Select(pair => $"{pair.Key}={pair.Value}"));
}
