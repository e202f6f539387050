namespace Widemean.Formats.Tests.Reading;

public class AnnouncedFormatTests
{
    internal const string Values = "a b|g1 1.5 2|g2 3 NaN";
    internal const string Gct12 = "#1.2\n2\t2\nName\tDescription\ta\tb\ng1\t7\t1.5\t2\ng2\t\t3\t\n";
    internal const string Gct13 = "#1.3\n2\t2\t1\t2\nid\tsymbol\ta\tb\ngroup\tna\till\twell\ndose\tna\t-666\t5\ng1\tA\t1.5\t2\ng2\tB\t3\tNaN\n";
    internal const string Res = "Description\tAccession\ta\t\tb\n\tfirst\t\tsecond\n2\nx\tg1\t1.5\tP\t2\tA\ny\tg2\t3\tM\tNA\tA\n";

    internal const string Series = "!Series_title\t\"One\rtwo\"\n!Sample_title\t\"x\"\t\"y\"\n!Sample_geo_accession\t\"a\"\t\"b\"\n" +
        "!Sample_characteristics_ch1\t\"sex: f\"\t\"time: 10:30\"\n!Sample_characteristics_ch1\t\"time: 9:00\"\t\"sex: m\rale\"\n" +
        "!series_matrix_table_begin\n\"ID_REF\"\t\"a\"\t\"b\"\n\"g1\"\t1.5\t2\n\"g2\"\t3\tnull\n!series_matrix_table_end\n";

    internal const string Gds = "^DATASET = GDS1\n^SUBSET = 1\n!subset_description = ill\n!subset_sample_id = b\n!subset_type = state\n" +
        "^SUBSET = 2\n!subset_description = well\n!subset_sample_id = a\n!subset_type = state\n#a = first\n!dataset_table_begin\n" +
        "ID_REF\tIDENTIFIER\ta\tb\tGene ID\ng1\tA\t1.5\t2\t7\ng2\tB\t3\tnull\t8\n!dataset_table_end\n";

    [Theory]
    [InlineData(Gct12, null)]
    [InlineData(Gct13, "sample,group,dose|a,ill,|b,well,5")]
    [InlineData(Res, null)]
    [InlineData(Series, "sample,title,sex,time|a,x,f,9:00|b,y,m ale,10:30")]
    [InlineData(Gds, "sample,state|a,well|b,ill")]
    public void Values_and_annotations_are_read(string text, string? annotations)
    {
        var matrix = Read.Matrix(text);
        Assert.Equal(Values, matrix.Spelled());
        Assert.Equal(annotations, matrix.Info.Annotations?.Spelled());
        Assert.Empty(matrix.Info.Notes);
    }

    [Theory]
    [InlineData("UTF-16")]
    [InlineData("CR")]
    [InlineData("commas")]
    [InlineData("semicolons and decimal commas")]
    [InlineData("quotes")]
    [InlineData("trailing separators")]
    [InlineData("xlsx")]
    public void GSEA_files_survive_a_spreadsheet(string way) =>
        Assert.All([Gct12, Gct13, Res], text => Assert.Equal(Values, Read.Matrix(Resaved.As(way, text)).Spelled()));

    [Theory]
    [InlineData(Gct12, "2\t2\n", "3\t2\n", "line 2: it declares 3 rows, but the file has 2")]
    [InlineData(Gct12, "2\t2\n", "1\t2\n", "line 2: it declares 1 row, but the file has 2")]
    [InlineData(Gct12, "2\t2\n", "2\t3\n", "the header has 4 columns")]
    [InlineData(Gct12, "2\t2\n", "two\t2\n", "counts of rows and samples")]
    [InlineData(Gct12, "2\t2\n", "99999999999\t2\n", "the limits are")]
    [InlineData(Gct13, "\t1\t2\n", "\t1\t3\n", "Change the last count to 2")]
    [InlineData(Gct13, "\t1\t2\n", "\t1\t999999999999\n", "Change the last count to 2")]
    [InlineData(Gct13, "\t1\t2\n", "\t1\t1\n", "it declares 2 rows, but the file has 3")]
    [InlineData(Res, "\n2\n", "\n5\n", "it declares 5 rows")]
    [InlineData(Series, "!series_matrix_table_end\n", "", "cut short")]
    [InlineData(Series, "\"g1\"\t1.5\t2\n\"g2\"\t3\tnull\n", "", "supplementary files")]
    [InlineData(Series, "\t1.5", "\tx", "line 10, column 2")]
    [InlineData(Gds, "!dataset_table_end\n", "", "cut short")]
    [InlineData(Gds, "^DATASET", "^SERIES", "family file")]
    public void Wrong_counts_and_missing_parts_are_refused(string text, string part, string replacement, string cause) =>
        Read.Refused(() => Read.Matrix(text.Replace(part, replacement, StringComparison.Ordinal)), cause);

    [Fact]
    public void Characteristics_follow_their_samples_when_columns_are_moved() => Assert.Equal(
        "sample,title,time,sex|b,y,10:30,m ale|a,x,9:00,f",
        Read.Matrix(Series.Replace("ID_REF\"\t\"a\"\t\"b\"", "ID_REF\"\t\"b\"\t\"a\"", StringComparison.Ordinal)).Info.Annotations.Spelled());

    [Fact]
    public void Titles_give_the_groups_where_characteristics_do_not()
    {
        var matrix = Read.Matrix("!Sample_title\tHeLa mock rep1\tHeLa mock rep2\tHeLa drug_1\tHeLa drug_2\n" +
            "!series_matrix_table_begin\nID_REF\ta\tb\tc\td\ng1\t1\t2\t3\t4\n!series_matrix_table_end\n");
        Assert.Equal(["mock", "mock", "drug", "drug"], matrix.Info.Annotations.Rows.Select(row => row[^1]));
        Read.Noted(matrix.Info.Notes, "'group' was made from their titles");
    }

    [Theory]
    [InlineData(Gct13, "symbol")]
    [InlineData(Gds, "IDENTIFIER")]
    public void An_annotation_column_can_give_the_ids(string text, string column) =>
        Assert.Equal(["A", "B"], Read.Matrix(text, new() { IdColumn = column }).FeatureIds);
}
