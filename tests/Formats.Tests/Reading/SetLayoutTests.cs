namespace Widemean.Formats.Tests.Reading;

/// <summary>Gene sets in the layouts that databases and R packages export.</summary>
public class SetLayoutTests
{
    public const string Json = """
        {"SET_1": {"systematicName": "M1", "externalDetailsURL": [], "geneSymbols": ["A", "B", "C"], "filteredBySimilarity": ["X"]},
         "SET_2": {"pmid": "1", "geneSymbols": ["B", "D", "E"]}}
        """;

    public const string Pairs = "SET_1\tA\nSET_1\tB\nSET_2\tB\nSET_1\tC\nSET_2\tD\nSET_2\tE\n";

    [Theory]
    [InlineData(Json)]
    [InlineData("\ufeff{\n \"SET_1\": [\"A\", \"B\", \"C\", \"A\"]\n,\n \"SET_2\": [\"B\", \"D\", \"E\"]\n}\n")]
    [InlineData("""[{"name": "SET_1", "genes": ["A", "B", "C"]}, {"members": ["B", "D", "E"], "name": "SET_2"}]""")]
    [InlineData(Pairs)]
    [InlineData("A,SET_1\nB,SET_1\nC,SET_1\nB,SET_2\nD,SET_2\nE,SET_2\n")]
    [InlineData("gene;term\nA;SET_1\nB;SET_1\nC;SET_1\nB;SET_2\nD;SET_2\nE;SET_2\nNA;SET_2\n")]
    [InlineData(",V1,V2\n1,SET_1,A\n2,SET_1,B\n3,SET_1,C\n4,SET_2,B\n5,SET_2,D\n6,SET_2,E\n")]
    [InlineData("term\tgene\n1\tSET_1\tA\n2\tSET_1\tB\n3\tSET_1\tC\n4\tSET_2\tB\n5\tSET_2\tD\n6\tSET_2\tE\n")]
    [InlineData("gs_cat,gs_name,entrez_gene,gene_symbol\nH,SET_1,1,A\nH,SET_1,2,B\nH,SET_1,3,C\nH,SET_2,2,B\nH,SET_2,4,D\nH,SET_2,5,E\n")]
    [InlineData("SET_1\tA, B, C\nSET_2\tB;D;E\n")]
    [InlineData("SET_1,SET_2\nA,B\nB,D\nC,E\n")]
    public void Every_layout_gives_the_same_sets(string text) => Assert.Equal("SET_1() A B C|SET_2() B D E", Read.Sets(text).Spelled());

    [Fact]
    public void The_look_of_the_names_outweighs_their_number() =>
        Assert.Equal("GO:1() 7 8|GO:2() 7|GO:3() 7 8|GO:4() 8", Read.Sets("7\tGO:1\n7\tGO:2\n7\tGO:3\n8\tGO:1\n8\tGO:3\n8\tGO:4\n").Spelled());

    [Fact]
    public void Columns_are_known_by_the_genes_that_they_share() =>
        Assert.Equal("up() A B C|down() B C D|late() E A F", Read.Sets("up,down,late\nA,B,E\nB,C,A\nC,D,F\n").Spelled());

    [Fact]
    public void A_gmt_file_of_single_genes_is_no_table_of_pairs() =>
        Assert.Equal("S1(na) A|S2(na) A|S3(na) A", Read.Sets("S1\tna\tA\nS2\tna\tA\nS3\tna\tA\n").Spelled());
}
