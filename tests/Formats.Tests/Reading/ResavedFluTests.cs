using System.Globalization;
using Widemean.Formats.Reading;

namespace Widemean.Formats.Tests.Reading;

/// <summary>The example files, saved in other ways, hold exactly what the clean ones hold.</summary>
public class ResavedFluTests
{
    private static readonly string Matrix = File.ReadAllText(Locations.Flu("expression.tsv"));
    private static readonly string Sheet = File.ReadAllText(Locations.Flu("samples.tsv"));
    private static readonly string Sets = string.Concat(File.ReadLines(Locations.Flu("go_bp.gmt")).Take(600).Select(line => line + "\n"));

    private static readonly List<string[]> Cells = [.. Matrix.TrimEnd().Split('\n').Select(line => line.Split('\t'))];
    private static readonly double[] Values = [.. Cells.Skip(1).SelectMany(row => row.Skip(1)).Select(cell => double.Parse(cell, CultureInfo.InvariantCulture))];

    [Theory]
    [MemberData(nameof(Resaved.Names), MemberType = typeof(Resaved))]
    public void The_content_is_the_same(string way)
    {
        var matrix = Read.Matrix(Resaved.As(way, Matrix));
        Assert.Equal(Cells[0][1..], matrix.SampleNames);
        Assert.Equal(Cells.Skip(1).Select(row => row[0]), matrix.FeatureIds);
        Assert.True(Values.SequenceEqual(matrix.Values()));
        Assert.Equal(Sheet.TrimEnd().Replace('\t', ',').Replace('\n', '|'), SampleSheetFile.Read(new Pipe(Resaved.As(way, Sheet)), "input", []).Spelled());
        Assert.Equal(
            Sets.TrimEnd().Split('\n'),
            GeneSetFile.Read(new Pipe(Resaved.As(way, Sets)), "input", []).Select(set => string.Join('\t', [set.Name, set.Description, .. set.Members])));
    }

    [Fact]
    public void The_locale_changes_nothing()
    {
        var (before, foreign) = (CultureInfo.CurrentCulture, (CultureInfo)CultureInfo.InvariantCulture.Clone());
        foreign.NumberFormat = new() { NumberDecimalSeparator = ",", NumberGroupSeparator = ".", NegativeSign = "\u2212" };
        CultureInfo.CurrentCulture = foreign;
        try
        {
            Assert.All(["CRLF", "semicolons and decimal commas", "quotes", "xlsx"], way => Assert.Equal(
                "a b|g1 -1234.5 2.5E-07", Read.Matrix(Resaved.As(way, "id\ta\tb\ng1\t-1234.5\t2.5e-7\n")).Spelled()));
            Read.Refused(() => Read.Matrix("#1.2\n1234\t1\nid\tx\ta\ng\t\t1\n"), "declares 1,234 rows");
        }
        finally
        {
            CultureInfo.CurrentCulture = before;
        }
    }
}
