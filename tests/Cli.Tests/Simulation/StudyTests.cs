using System.Globalization;
using Widemean.Formats.Scenarios;

namespace Widemean.Cli.Tests.Simulation;

public class StudyTests
{
    [Fact]
    public void Every_table_is_there_with_one_figure_for_each_cell_method_and_level()
    {
        Assert.Equal(
            "feng-3 hu-1 hu-3 hu-4 hyodo-1 hyodo-2 hyodo-3 hyodo-4 hyodo-5 hyodo-6 zhang-2 zhang-3 zhang-4 zhang-5 zhang-6 zhang-7 zhang-8 " +
            "zhou-1 zhou-2 zhou-3 zhou-4 zhou-5 zhou-6",
            string.Join(' ', Study.Names.Where(name => name.Split('-') is [_, [_]])));
        foreach (var name in Study.Names)
        {
            var study = Study.Read(name);
            var printed = name == "zhang-7-clime" ? ["clx-clime-raw"] : name != "feng-3" && name.Split('-') is [_, [_]] ? study.Methods : [];
            var wanted = study.Alpha.SelectMany(alpha => printed.Select(method => (method, alpha)));

            Assert.True(study.CheckAndEstimateCost(null) > 0);
            Assert.All(study.Cells, cell => Assert.Equal(wanted, cell.Published.Select(figure => (figure.Method, figure.Alpha))));
        }
    }

    // The papers print these errors under their tables, so they check that the figures were copied into the right cells.
    [Theory]
    [InlineData("zhang-2", "rho=0.5", "cq-original", 41.06)]
    [InlineData("zhang-5", "rho=0.9", "bs", 30.16)]
    [InlineData("zhang-6", "coefficients=NA", "l2d", 6.47)]
    [InlineData("zhang-7", "noise=normal", "gct", 152.67)]
    [InlineData("zhang-8", "noise=normal", "fzwz", 35.36)]
    [InlineData("zhou-1", "rho=0.1", "sign", 26.16)]
    [InlineData("zhou-4", "rho=0.9", "wpl", 35.43)]
    public void Published_figures_give_the_published_average_relative_error(string name, string condition, string method, double printed)
    {
        var figures = Study.Read(name).Where([condition]).Cells.SelectMany(cell => cell.Published).Where(figure => figure.Method == method);

        Close.Within(printed, figures.Average(figure => 100 * Math.Abs(figure.Rate - 0.05) / 0.05), 0.006);
    }

    [Theory]
    [InlineData("zhang-4", "l2n,l2d,bs,cq-original", "features=50 sizes=30+50 noise=chi-square rho=0.1 rho=0.9")]
    [InlineData("zhang-3", "l2n,l2d,bs,cq-original", "features=50 sizes=30+50 noise=t rho=0.1")]
    [InlineData("zhang-6", "l2n,bs", "features=50 sizes=30+50 noise=gamma")]
    [InlineData("zhou-3", "sign,wpl,bs,cq-original", "features=50 sizes=30 rho=0.1")]
    [InlineData("zhou-2", "sign,wpl,bs,cq-original", "features=50 sizes=30 rho=0.5")]
    [InlineData("hyodo-1", "fa,cq-original,zzgz", "features=100 noise=normal factors=2|1")]
    [InlineData("hu-1", "dlrt,sd,rht", "features=100 sizes=3+3 rho=0.6")]
    [InlineData("hu-3", "pa", "features=100 sizes=5+5 covariance=identity")]
    [InlineData("zhang-7", "sd", "features=50 sizes=30+50 rho=0.9")]
    [InlineData("hu-1", "dlrt,gct,cq-original", "features=100 sizes=5+5 covariance=identity covariance=long-range")]
    [InlineData("hu-3", "dlrt", "features=100 sizes=15+15")]
    public async Task Seeded_cells_agree_with_the_paper(string name, string methods, string conditions)
    {
        var rows = await RunAsync(name, methods, conditions, 2000);

        Assert.NotEmpty(rows);
        Assert.All(rows, row => Assert.InRange(Number(row["z"]), -3, 3));
        Assert.All(rows.Where(row => row["published_df"] != "NA"), row =>
            Close.Within(Number(row["published_df"]), Number(row["mean_df"]), 0.05 + (3.3 * Number(row["se_df"]))));
    }

    // The paper has only plots. Its text says that fzwz holds its size, and beats CQ where the features' scales differ.
    [Fact]
    public async Task Seeded_cells_agree_with_what_Feng_et_al_say()
    {
        var rows = await RunAsync("feng-3", "fzwz,cq-original", "features=225 sizes=15+15 noise=gamma share=NA share=1", 400);
        var rates = rows.ConvertAll(row => Number(row["rate"]));

        Assert.InRange(rates[0], 0.02, 0.1);
        Assert.InRange(rates[2] - rates[3], 3 * double.Hypot(Number(rows[2]["se"]), Number(rows[3]["se"])), 1);
    }

    [Theory]
    [InlineData("feng-figure-2", "sizes=15+15", "Estimated over true variance", 3)]
    [InlineData("zhou-figure-1", "rho=0.5", "Mean degrees of freedom", 2)]
    [InlineData("hu-figure-1", "features=500", "The statistics", 12)]
    [InlineData("hu-figure-4", "sizes=5+5", "Rejections at level 0.05", 4)]
    public async Task A_figure_is_drawn_by_the_report(string name, string condition, string title, int charts)
    {
        using var folder = new TempFolder();
        var path = folder.PathOf("figure.html");
        (await Tool.RunAsync("simulate", "--study", name, "--where", condition, "--replicates", "5", "--report", path)).Succeeded();

        var page = await File.ReadAllTextAsync(path);
        Assert.Contains($">{title}</h", page, StringComparison.Ordinal);
        Assert.Equal(charts, page.Split("<figure class=\"card\">").Length - 1);
        Assert.DoesNotContain("NaN,", page, StringComparison.Ordinal);
    }

    private static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);

    private static async Task<List<Dictionary<string, string>>> RunAsync(string name, string methods, string conditions, int replicates) => (await Tool.RunAsync(
        ["simulate", "--study", name, "--method", methods, "--replicates", $"{replicates}", .. conditions.Split(' ').SelectMany(condition => new[] { "--where", condition })])).Tsv();
}
