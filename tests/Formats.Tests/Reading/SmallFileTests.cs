using Widemean.Formats.Reading;

namespace Widemean.Formats.Tests.Reading;

public class SmallFileTests
{
    private const string TwoSets = "S1(na) A B C|S2(na) B D";

    [Theory]
    [InlineData("sample\tgroup\n007\tNone\n08\tNA\n")]
    [InlineData("\"group\"\n\"007\" \"None\"\n\"08\" \"NA\"\n")]
    [InlineData("\"sample\",\"group\",\n007,None,\n08,NA,\n,,\n")]
    [InlineData(";group\n007;None\n08;NA\n")]
    [InlineData("My samples\nsample,group\n007,None\n08,NA\n")]
    [InlineData("Exported by,Ann\n\nsample,group\n007,None\n08,NA\n")]
    [InlineData("#sample\tgroup\n007\tNone\n08\tNA\n")]
    public void Ids_and_labels_of_a_sheet_are_text(string text) => Assert.Equal("sample,group|007,None|08,NA", Read.Sheet(text).Spelled());

    [Fact]
    public void A_sheet_with_row_numbers_from_R_keeps_its_columns() =>
        Assert.Equal("column 1,sample,group|1,a,x|2,b,x|3,c,y", Read.Sheet("sample group\n1 a x\n2 b x\n3 c y\n").Spelled());

    [Fact]
    public void Decimal_commas_in_a_sheet_become_points() =>
        Assert.Equal("sample,age,site|a,29.5,1,2,3|b,30,4", Read.Sheet("sample;age;site\na;29,5;1,2,3\nb;30;4\n").Spelled());

    [Theory]
    [InlineData("sample,group\na,ill\nb,Ill\n", "both 'ill' and 'Ill'")]
    [InlineData("sample,group\na,ill\nb,ill.\n", "both 'ill' and 'ill.'")]
    [InlineData("sample,hours\na,77\nb,77.0\n", "both '77' and '77.0'")]
    [InlineData("sample,group,sex\na,ill,f\nb,m\nc,well,f\n", "cells are missing from 1 line, first from line 3")]
    public void Suspect_sheets_are_noted(string text, string note)
    {
        var notes = new List<string>();
        Read.Sheet(text, notes);
        Read.Noted(notes, note);
    }

    [Theory]
    [InlineData("4 2 1\n# A B\nB B A A\n", "group|B|B|A|A", null)]
    [InlineData("4\t2\t1\t\n#\tA\tB\t\nb\tb\ta\ta\n", "group|B|B|A|A", null)]
    [InlineData("4,2,1,\n#A 1,B,,\nB,B,A 1,A 1\n", "group|B|B|A 1|A 1", null)]
    [InlineData("4 2 1\n# A B\n0 0\n1 1\n", "group|A|A|B|B", "0 is A, 1 is B.")]
    [InlineData("4 2 1\n# A B\n1 1 0 0\n", "group|A|A|B|B", "1 is A, 0 is B. Read as indices they would differ")]
    [InlineData("#numeric\n#age\n30 41.5 NA\n#dose level\n1 2 3\n", "age,dose level|30,1|41.5,2|,3", null)]
    public void CLS_labels_follow_GSEA(string text, string expected, string? note)
    {
        var notes = new List<string>();
        var sheet = Read.Sheet(text, notes);
        Assert.True(sheet.ByPosition);
        Assert.Equal(expected, sheet.Spelled());
        Assert.Equal(note is null ? 0 : 1, notes.Count);
        Read.Noted(notes, note ?? "");
    }

    [Theory]
    [InlineData("sample,group\n", "no samples under the header")]
    [InlineData("sample,group\na,x\nb,y,z\nc,x\n", "line 3: it has 3 cells")]
    [InlineData("sample,group\na,x,1\nb,x,2\nc,y,3\nd,y,4\n", "line 2: it has 3 cells")]
    [InlineData("5 2 1\n# A B\n0 0 1 1\n", "declares '5' samples, but it has 4 labels")]
    [InlineData("4 3 1\n# A B\n0 0 1 1\n", "declares 3 classes")]
    [InlineData("4 2 1\n# A B\n0 0 1 2\n", "do not fit its classes")]
    [InlineData("4 2 1\n# A B\nB B C C\n", "do not fit its classes")]
    [InlineData("#numeric\n#age\n30 old\n", "line 3: 'old' is not a number")]
    [InlineData("#numeric\n#age\n30 40\n#dose\n1\n", "2 for 'age', 1 for 'dose'")]
    public void Faulty_sheets_are_refused(string text, string cause) => Read.Refused(() => Read.Sheet(text), cause);

    [Theory]
    [InlineData("S1\tna\tA\tB\tC\nS2\tna\tB\tD\n", TwoSets)]
    [InlineData("S1\tna\tA\t\tB\tA\tC \t\t\n\nS2\tna\tB\tD\t\t\t\t\t\n", TwoSets)]
    [InlineData("S1\tS2\nna\tna\nA\tB\nB\tD\nC\t\n", TwoSets)]
    [InlineData("S1\t\tA\tB\nS2\tGENE\tC\n", "S1() A B|S2(GENE) C")]
    [InlineData("S1\tS2\tS3\n\t\t\nA\tB\tC\n\tD\tE\n", "S1() A|S2() B D|S3() C E")]
    [InlineData("S1\tS2\tS3\nna\tna\tna\nA\tB\tC\nD\tE\tF\n", "S1(na) A D|S2(na) B E|S3(na) C F")]
    [InlineData("S1\tna\tA\tB\nS2\tna\tC\tD\nS3\tna\tE\tF\n", "S1(na) A B|S2(na) C D|S3(na) E F")]
    [InlineData("# my genes\nA\nB\nA\n", "input() A B")]
    [InlineData("S1\n> what it is\nA\nB\n", "S1(what it is) A B")]
    public void Sets_are_lines_columns_or_a_file(string text, string expected) => Assert.Equal(expected, Read.Sets(text).Spelled());

    [Fact]
    public void The_name_settles_a_grid_that_reads_both_ways()
    {
        const string Grid = "a\tb\tc\nd\te\tf\ng\th\ti\n";
        var notes = new List<string>();
        Assert.Equal("a(d) g|b(e) h|c(f) i", Read.Sets(Grid, notes, "sets.GMX").Spelled());
        Assert.Equal("a(b) c|d(e) f|g(h) i", Read.Sets(Grid, notes, "sets.gmt").Spelled());
        Assert.Empty(notes);
        Read.Sets(Grid, notes);
        Read.Noted(notes, "each line was read as a set");
    }

    [Theory]
    [InlineData("S1\tna\tA\n\nS1\tna\tB\n", "'S1' stands in both line 1 and line 3")]
    [InlineData("S1\tS1\nna\tna\nA\tB\n", "both column 1 and column 2")]
    [InlineData("S1 na A B\nS2 na C D\n", "Separate the cells with tabs")]
    [InlineData("{\"S1\": [\"A\",\n\"B\"", "line 2: it starts as JSON, but is cut short")]
    [InlineData("{\"S1\": {\"size\": 2}}", "'S1', has no list of genes")]
    [InlineData("{\"S1\": [\"A\"], \"S1\": [\"B\"]}", "both entry 1 and entry 2")]
    [InlineData("S1\tna\n", "no set has any members")]
    [InlineData("\n\n", "empty")]
    public void Faulty_sets_are_refused(string text, string cause) => Read.Refused(() => Read.Sets(text), cause);

    [Fact]
    public void A_probe_keeps_its_first_row_even_if_that_is_unmapped()
    {
        var notes = new List<string>();
        var genes = ChipFile.Read(Bytes("Gene Symbol\tTitle\tPROBE SET ID\nA\tx\tp1\nB\tx\tp1\n---\tx\tp2\nC\tx\tp2\n\tx\tp3\nA\t\tp4\n"), "input", notes);
        Assert.Equal(new Dictionary<string, string> { ["p1"] = "A", ["p4"] = "A" }, genes);
        Read.Noted(notes, "2 later rows");
        Read.Refused(() => ChipFile.Read(Bytes("a\tb\tc\np1\tA\tx\n"), "input", []), "a (p1), b (A), c (x)", "'Probe Set ID' and 'Gene Symbol'");
    }

    [Theory]
    [InlineData("g1\t1.5\n007\t-2\n")]
    [InlineData("\"\",\"x\"\n\"g1\",1.5\n\"007\",-2\n")]
    [InlineData(",0\ng1,1.5\n007,-2\n")]
    [InlineData("feature;mean\ng1;1,5\n007;-2\n")]
    public void Means_are_read_with_or_without_a_header(string text) =>
        Assert.Equal(new Dictionary<string, double> { ["g1"] = 1.5, ["007"] = -2 }, MeanFile.Read(Bytes(text), "input"));

    [Theory]
    [InlineData("g1\t1\ng1\t2\n", "line 2: 'g1' already has another mean")]
    [InlineData("g1\tNA\ng2\t2\n", "line 1, column 2: the mean is missing")]
    [InlineData("g1\t1\t2\ng2\t2\t3\n", "it has 3 cells")]
    [InlineData("1\n2\n", "Give a feature id and a number")]
    public void Faulty_means_are_refused(string text, string cause) => Read.Refused(() => MeanFile.Read(Bytes(text), "input"), cause);

    private static Pipe Bytes(string text) => new(Resaved.Utf8(text));
}
