using System.Globalization;

namespace Widemean.Cli.Tests.Reference;

/// <summary>The papers' data examples of docs/data-examples.md, to one unit of the last printed digit.</summary>
public class DataExampleTests
{
    [ReferenceTheory]
    [InlineData("colon", "", "l2n", "1.34e9 6.26e-4")]
    [InlineData("colon", "", "l2d", "1.34e9 9.83e-4")]
    [InlineData("leukemia", "", "fa", "9.45")]
    [InlineData("preserved", "breast", "sign", "1.35 0.20")]
    [InlineData("preserved", "breast", "wpl", "0.78 0.22")]
    [InlineData("preserved", "colon", "sign", "1.45 0.16")]
    [InlineData("preserved", "colon", "wpl", "0.93 0.18")]
    public async Task Statistic_and_p_value_are_as_printed(string data, string tissue, string method, string printed)
    {
        string[] design = tissue.Length > 0 ? ["--pair", "pair", "--where", $"tissue={tissue}"] : [];
        var row = (await Tool.RunAsync(["test", .. Files(data), .. design, "--method", method])).Tsv()[0];

        foreach (var (text, ours) in printed.Split(' ').Zip([row["statistic"], row["p_value"]]))
        {
            var lastDigit = Number(text.Split('e') is [_, var exponent] ? $"0.01e{exponent}" : "0.01");
            Close.Within(Number(text), Number(ours), lastDigit);
        }
    }

    [ReferenceFact]
    public async Task On_the_sensor_data_calibrate_trusts_full_sample_scaling_alone()
    {
        var run = await Tool.RunAsync(
            ["calibrate", .. Files("secom"), "--missing", "mean", "--method", "fzwz,fzwz-full", "--subsample", "15", "--alpha", "0.05", "--replicates", "300"]);

        Assert.Matches(@"trust fzwz-full \([^)]*\)\. Do not use fzwz \(0 of 300", run.Succeeded().Error);
    }

    private static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);

    private static string[] Files(string data) => [Locations.Reference($"data/{data}.tsv.gz"), "--samples", Locations.Reference($"data/{data}.samples.tsv")];
}
