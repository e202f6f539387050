using Widemean.Formats.Reading;

namespace Widemean.Formats.Tests.Reading;

public class PlainMatrixTests
{
    private const string Clean = "a b|g1 1.5 2|g2 3 -4.25";

    [Theory]
    [InlineData("gene\ta\tb\ng1\t1.5\t2\ng2\t3\t-4.25\n")]
    [InlineData("a\tb\ng1\t1.5\t2\ng2\t3\t-4.25\n")]
    [InlineData("a\tb\t\ng1\t1.5\t2\t\ng2\t3\t-4.25\t\n")]
    [InlineData("\"a\" \"b\"\n\"g1\" 1.5 2\n\"g2\" 3 -4.25\n")]
    [InlineData("\"a\" \"b\"\n\"g1\" 1,5 2\n\"g2\" 3 -4,25\n")]
    [InlineData("gene     a      b\n  g1   1.5      2\n  g2     3  -4.25  \n")]
    [InlineData(",a,b\ng1,1.5,2\ng2,3,-4.25")]
    [InlineData("\"\";\"a\";\"b\"\n\"g1\";1,5;2\n\"g2\";3;-4,25\n")]
    [InlineData("gene, a, b\ng1, 1.5, 2\ng2, 3, -4.25\n")]
    [InlineData("gene\ta\tb\ng1\t1.5\t2\t\ng2\t3\t-4.25\t\n")]
    [InlineData("# made by\tsome\tprogram\ngene\ta\tb\ng1\t1.5\t2\ng2\t3\t-4.25\n# end\n")]
    [InlineData("# from biom\n#OTU ID\ta\tb\ng1\t1.5\t2\ng2\t3\t-4.25\n")]
    [InlineData("gene\ta\tb\r\ng1\t15e-1\t+2.\rg2\t3.0E0\t-4.25\n\u001a")]
    [InlineData("```tsv\ngene\ta\tb\ng1\t1.5\t2\ng2\t3\t-4.25\n```\n")]
    public void Usual_forms_read_without_a_note(string text)
    {
        var matrix = Read.Matrix(text);
        Assert.Equal(Clean, matrix.Spelled());
        Assert.Empty(matrix.Info.Notes);
    }

    [Theory]
    [InlineData("My study\n\ngene,a,b\ng1,1.5,2\ng2,3,-4.25\n", "header was found on line 3")]
    [InlineData("sep=;\ngene;a;b\ng1;1,5;2\ng2;3;-4,25\n", "header was found on line 2")]
    [InlineData("Exported\t2020-01-02\nBy\tAnn\ngene\ta\tb\ng1\t1.5\t2\ng2\t3\t-4.25\n", "2 lines above it")]
    [InlineData("\till\till\ngene\ta\tb\ng1\t1.5\t2\ng2\t3\t-4.25\n", "1 line above it")]
    [InlineData("gene\ta\tb\n\tmg\tmg\ng1\t1.5\t2\ng2\t3\t-4.25\n", "line 2 ('') holds no numbers")]
    [InlineData("b0,Name,a,b\nx,g1,1.5,2\nx,g2,3,-4.25\n", "The ids are those of 'Name'")]
    [InlineData(",gene,a,b\n0,g1,1.5,2\n1,g2,3,-4.25\n", "column 1")]
    [InlineData("gene\ta\tb\n1\tg1\t1.5\t2\n2\tg2\t3\t-4.25\n", "column 1")]
    [InlineData("a,b,gene\n1.5,2,g1\n3,-4.25,g2\n", null)]
    [InlineData("gene,a,note,b\ng1,1.5,x;y,2\ng2,3,\"two\nlines, \"\"quoted\"\"\",-4.25\n", "'note'")]
    [InlineData("gene\tnote\ta\tb\ng1\t\"open\t1.5\t2\ng2\tfive\"\t3\t-4.25\n", "'note'")]
    [InlineData("# Program:featureCounts\nGeneid\tChr\tStart\tEnd\tStrand\tLength\ta\tb\ng1\t1\t10\t20\t+\t11\t1.5\t2\ng2\t1;1\t5;9\t7;12\t-;-\t7\t3\t-4.25\n", "5 columns")]
    public void What_is_inferred_is_noted(string text, string? note)
    {
        var matrix = Read.Matrix(text);
        Assert.Equal(Clean, matrix.Spelled());
        Read.Noted(matrix.Info.Notes, note ?? "");
        Assert.Equal(note is null, matrix.Info.Notes.Count == 0);
    }

    [Theory]
    [InlineData("", "the file is empty")]
    [InlineData("gene\ta\tb\n", "no rows under the header")]
    [InlineData("g1\t1.5\t2\ng2\t3\t4\ng3\t5\t6\n", "line 1: it holds numbers where the header should be")]
    [InlineData("gene\ta\ta\ng1\t1\t2\ng2\t3\t4\n", "'a' stands more than once")]
    [InlineData("gene\ta\tb\ng1\t1\t2\ng2\t3\n", "line 3: it has 2 cells, but the table has 3 columns")]
    [InlineData("gene\ta\tb\ng1\t1\t2\ng2\t3\t4\t5\ng3\t1\t2\n", "line 3: it has 4 cells")]
    [InlineData("gene\ta\tb\ng1\t1\t2\t7\ng2\t3\t4\t5\n", "line 2: it has 4 cells")]
    [InlineData("gene\ta\t\tb\ng1\t1\t2\t7\ng2\t3\t4\t5\n", "line 2, column 3: the column has no name")]
    [InlineData("gene,a,b\ng1,1,5,2,5\ng2,3,5,4,5\n", "line 2: it has 5 cells")]
    [InlineData("gene\ta\tb\r\n\r\ng1\t1\t2\r\ng2\tlow\t4\r\ng3\t1\t2\r\n", "line 4, column 2 ('a'): 'low' is not a number")]
    [InlineData("gene\ta\tb\ng1\t1\t-Inf\ng2\t3\t-Inf\n", "'-Inf' is infinite")]
    [InlineData("gene\ta\tb\ng1\t1\t1e999\ng2\t3\t4\n", "'1e999' is infinite")]
    [InlineData("gene\ta\tb\ng1\t1\t#DIV/0!\ng2\t3\t#DIV/0!\n", "'#DIV/0!' is not a number")]
    [InlineData("gene\ta\tb\ng1\t1,234\t12\ng2\t3\t4\n", "decimal mark or a thousands separator")]
    [InlineData("gene;a;b\ng1;1.234;12\ng2;3;4\n", "decimal mark or a thousands separator")]
    [InlineData("gene\ta\tb\ng1\t1,234.5\t1.5\ng2\t3\t4\n", "without thousands separators")]
    [InlineData("gene\ta\tb\ng1\t1,5\t1.5\ng2\t3.5\t4\n", "Use one mark throughout")]
    [InlineData("gene\ta\tb\ng1\t1\t2\nTotal\t1\t2\n", "looks like a spreadsheet's summary")]
    [InlineData("sample\tsex\ns1\tf\ns2\tm\n", "none of its columns holds numbers")]
    [InlineData("gene|a|b\ng1|1|2\n", "one column only")]
    [InlineData("2 2 1\n# a b\n0 1\n", "Give it with --samples")]
    [InlineData("<!DOCTYPE html>\n<html>", "a web page")]
    [InlineData("BZh91AY&SY", "bzip2")]
    public void Faults_name_their_place_and_cause(string text, string cause) => Read.Refused(() => Read.Matrix(text), "input", cause);

    [Fact]
    public void Missing_cells_are_never_zero() =>
        Assert.Equal("a b c|g1 NaN NaN NaN|g2 NaN NaN NaN|g3 0 1 2", Read.Matrix("id,a,b,c\ng1,,NA,NaN\ng2,null,#N/A,\"\"\ng3,0,1,2\n").Spelled());

    [Fact]
    public void Ids_and_names_of_digits_stay_text() =>
        Assert.Equal("01 02|007 1 2|1e3 3 4|NA 5 6", Read.Matrix("id,01,02\n007,1,2\n1e3,3,4\nNA,5,6\n").Spelled());

    [Fact]
    public void A_table_without_ids_is_numbered_and_keeps_its_first_sample()
    {
        var matrix = Read.Matrix("a,b\n1.5,2\n3,4\n");
        Assert.Equal("a b|1 1.5 2|2 3 4", matrix.Spelled());
        Read.Noted(matrix.Info.Notes, "numbered");
        Assert.Equal("a b|1 7 2|2 3 4", Read.Matrix("a,b\n7,2\n3,4\n", new() { Samples = Read.Sheet("sample,group\na,x\nb,y\n") }).Spelled());
    }

    [Theory]
    [InlineData("probe")]
    [InlineData("PROBE")]
    [InlineData("2")]
    public void The_id_column_can_be_chosen(string column) =>
        Assert.Equal("a|p1 1|p2 2", Read.Matrix("gene,probe,a\ng1,p1,1\ng2,p2,2\n", new() { IdColumn = column }).Spelled());

    [Fact]
    public void An_unknown_id_column_gets_a_suggestion() =>
        Read.Refused(() => Read.Matrix("gene,a\ng1,1\n", new() { IdColumn = "gnee" }), "Did you mean 'gene'?");

    [Fact]
    public void A_sample_of_the_sheet_is_never_set_aside()
    {
        var options = new MatrixReadOptions { Samples = Read.Sheet("sample,group\nLength,x\nb,y\n") };
        Assert.Equal("Length b|g1 1 2|g2 3 4", Read.Matrix("id,Length,b\ng1,1,2\ng2,3,4\n", options).Spelled());
        Read.Refused(() => Read.Matrix("id,Length,b\ng1,1,low\ng2,3,low\n", options), "'low' is not a number");
    }

    [Fact]
    public void Labels_under_the_header_become_annotations() =>
        Assert.Equal("sample,group|a,ill|b,well", Read.Matrix("id,a,b\ngroup,ill,well\ng1,1,2\ng2,3,4\n").Info.Annotations.Spelled());

    [Fact]
    public void The_sheet_tells_that_samples_are_in_rows()
    {
        var matrix = Read.Matrix(",g1,g2\na,1.5,3\nb,2,-4.25\n", new() { Samples = Read.Sheet("sample,group\nb,x\na,y\n") });
        Assert.Equal(Clean, matrix.Spelled());
        Read.Noted(matrix.Info.Notes, "each row was read as a sample");
    }

    [Fact]
    public void Numbered_rows_and_columns_are_told_apart_by_the_sheet()
    {
        var options = new MatrixReadOptions { Samples = Read.Sheet(",group\n0,x\n1,y\n") };
        Assert.Equal("0 1|0 1 4|1 2 5|2 3 6", Read.Matrix(",0,1,2\n0,1,2,3\n1,4,5,6\n", options).Spelled());
        Assert.Equal("0 1|0 1 4|1 2 5|2 3 6", Read.Matrix(",0,1\n0,1,4\n1,2,5\n2,3,6\n", options).Spelled());
    }

    [Theory]
    [InlineData("id,sample,group\n1,a,x\n2,b,x\n3,z,y\n")]
    [InlineData("sample,subject,group\nx,1,x\ny,2,x\nz,3,y\n")]
    public void Numbers_in_the_sheet_do_not_turn_a_table_of_numbered_features(string sheet) =>
        Assert.Equal(["a", "b", "c", "d"], Read.Matrix("id,a,b,c,d\n1,1,2,3,4\n2,5,6,7,8\n3,1,3,5,7\n", new() { Samples = Read.Sheet(sheet) }).SampleNames);

    [Fact]
    public void Columns_of_the_design_are_labels_even_if_numeric()
    {
        var matrix = Read.Matrix("id,g1,y,site,g2\na,1.5,01,Oslo,3\nb,2,-1,Rome,-4.25\n", new() { LabelColumns = ["y"] });
        Assert.Equal(Clean, matrix.Spelled());
        Assert.Equal("sample,y,site|a,01,Oslo|b,-1,Rome", matrix.Info.Annotations.Spelled());
    }

    [Fact]
    public void A_numeric_column_that_may_be_a_label_is_pointed_out() =>
        Read.Noted(Read.Matrix("id,g1,age\na,1,30\nb,2,40\n", new() { SamplesIn = SampleLayout.Rows }).Info.Notes, "may describe the samples: 'age'");

    [Fact]
    public void Samples_in_rows_need_no_names() =>
        Assert.Equal("1 2|g1 7 2|g2 3 4", Read.Matrix("g1,g2,group\n7,3,x\n2,4,y\n").Spelled());

    [Theory]
    [InlineData("id,a,b\n,1,2\ng2,3,4\n", "the id is empty in 1 row")]
    [InlineData("A1BG,12,5\nA2M,3,4\nNAT1,0,7\n", "were read as the names of the columns")]
    [InlineData("id\ta\tb\ng1\t1,234\t2,500\n", "was read as a decimal mark")]
    public void Suspicions_are_noted(string text, string note) => Read.Noted(Read.Matrix(text).Info.Notes, note);

    [Fact]
    public void Names_match_however_their_accents_are_stored()
    {
        Assert.Equal("é b|Zoë 1 2", Read.Matrix("id,e\u0301,b\u00a0\nZoe\u0308,1,2\n").Spelled());
        var legacy = Read.Matrix([.. "id,"u8, 0xe9, .. ",b\nZo"u8, 0xeb, .. "é,1,2\n"u8]);
        Assert.Equal("é b|Zoëé 1 2", legacy.Spelled());
        Read.Noted(legacy.Info.Notes, "Windows-1252, first 'é' on line 1");
    }
}
