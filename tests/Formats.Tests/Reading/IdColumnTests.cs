using Widemean.Formats.Reading;

namespace Widemean.Formats.Tests.Reading;

/// <summary>Which of several columns holds the ids.</summary>
public class IdColumnTests
{
    private static readonly MatrixReadOptions WithSets = new() { SetMembers = () => new HashSet<string> { "A", "B", "1", "2", "3" } };

    [Theory]
    [InlineData(",ENTREZID,a,b\n1,93,1,2\n2,29,3,4\n3,7,5,6\n")]
    [InlineData(",gene_id,a,b\n40,93,1,2\n2,29,3,4\n17,7,5,6\n")]
    [InlineData("Unnamed: 0,NCBI gene ID,a,b\n0,93,1,2\n1,29,3,4\n2,7,5,6\n")]
    [InlineData("id,entrezgene_id,a,b\n1,93,1,2\n2,29,3,4\n3,7,5,6\n")]
    [InlineData("ENTREZID a b\n1 93 1 2\n2 29 3 4\n3 7 5 6\n")]
    public void Row_numbers_give_way_to_numeric_ids(string text) => Assert.Equal("a b|93 1 2|29 3 4|7 5 6", Read.Matrix(text).Spelled());

    [Theory]
    [InlineData(",code,a,b\n1,93,1.5,2.5\n2,29,3.5,4.5\n", "a b|93 1.5 2.5|29 3.5 4.5")]
    [InlineData(",s,a,b\n1,93,1,2\n2,29,3,4\n", "s a b|1 93 1 2|2 29 3 4")]
    [InlineData(",ENTREZID,a,b\n7892501,93,1,2\n7892502,29,3,4\n", "a b|7892501 1 2|7892502 3 4")]
    public void Counts_are_not_ids_and_probes_are_not_row_numbers(string text, string expected) => Assert.Equal(expected, Read.Matrix(text).Spelled());

    [Fact]
    public void An_unnamed_index_is_set_aside_when_the_ids_are_named() =>
        Assert.Equal("a b|A 1 2|B 3 4", Read.Matrix(",SYMBOL,a,b\n2,A,1,2\n5,B,3,4\n", new() { IdColumn = "SYMBOL" }).Spelled());

    [Theory]
    [InlineData("gene_id\tgene_name\ta\tb\nE1\tA\t1\t2\nE2\tNA\t3\t4\nE3\tB\t5\t6\n", "gene_name")]
    [InlineData("#1.2\n3\t2\nName\tDescription\ta\tb\nE1\tA\t1\t2\nE2\t\t3\t4\nE3\tB\t5\t6\n", "Description")]
    public void The_column_that_meets_the_sets_is_used(string text, string column)
    {
        var matrix = Read.Matrix(text, WithSets);
        Assert.Equal(["A", "E2", "B"], matrix.FeatureIds);
        Assert.Contains($"taken from column '{column}'", Assert.Single(matrix.Info.Notes), StringComparison.Ordinal);
        Assert.Equal(["E1", "E2", "E3"], Read.Matrix(text, WithSets with { IdColumn = "1" }).FeatureIds);
    }

    [Fact]
    public void The_first_column_stays_where_both_meet_the_sets() =>
        Assert.Equal(["A", "X"], Read.Matrix("gene\talias\ta\tb\nA\tA\t1\t2\nX\tB\t3\t4\n", WithSets).FeatureIds);

    [Fact]
    public void Ids_that_only_count_the_rows_are_named() => Read.Noted(
        Read.Matrix(",a,b\n" + string.Concat(Enumerable.Range(1, 30).Select(row => $"{row},1,2\n")), WithSets).Info.Notes, "only count the rows");

    [Fact]
    public void Row_numbers_give_way_to_the_names_of_samples_in_rows()
    {
        var options = new MatrixReadOptions { Samples = Read.Sheet("sample,group\n1,x\n2,y\n3,y\n") };
        Assert.Equal("3 1 2|g1 1.5 3 5|g2 2 4 6", Read.Matrix(",sample,g1,g2\n1,3,1.5,2\n2,1,3,4\n3,2,5,6\n", options).Spelled());
    }
}
