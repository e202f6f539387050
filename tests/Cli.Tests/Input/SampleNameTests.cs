namespace Widemean.Cli.Tests.Input;

/// <summary>However the sheet and the matrix name and repeat their samples, the result is that of the clean files.</summary>
public sealed class SampleNameTests : IDisposable
{
    private readonly Study _study = new();

    public void Dispose() => _study.Dispose();

    [Theory]
    [InlineData("", "sample")]
    [InlineData("", "mouse")]
    [InlineData("Unnamed: 0", "id")]
    [InlineData("X", "Sample_ID")]
    [InlineData("id", "sample")]
    public async Task Row_numbers_give_way_to_numeric_sample_names(string rowNumbers, string names)
    {
        Rename(sample => $"{sample + 1}", sample => $"{sample + 1}");
        var truth = (await _study.ScreenAsync()).Results();
        _study.Sheet = [[rowNumbers, names, "group"], .. _study.Sheet.Skip(1).Reverse().Select((row, index) => new[] { $"{index + 1}", row[0], row[1] })];
        Assert.Equal(truth, (await _study.ScreenAsync()).Warned($"column '{names}', though").Results());
    }

    [Fact]
    public async Task Row_numbers_give_way_after_R_has_renamed_the_columns()
    {
        Rename(sample => $"X{sample + 1}", sample => $"{sample + 1}");
        var truth = (await _study.ScreenAsync()).Results();
        _study.Sheet = [["", "sample", "group"], .. _study.Sheet.Skip(1).Reverse().Select((row, index) => new[] { $"{index + 1}", row[0], row[1] })];
        Assert.Equal(truth, (await _study.ScreenAsync()).Warned("column 'sample', though").Results());
    }

    [Fact]
    public async Task Row_numbers_give_way_even_if_they_match_more_samples()
    {
        Rename(sample => $"{sample + 1}", sample => $"{sample + 1}");
        _study.Sheet[1][0] = "13";
        var truth = (await _study.ScreenAsync()).Results();
        _study.Sheet = [["", "sample", "group"], .. _study.Sheet.Skip(1).Reverse().Select((row, index) => new[] { $"{index + 1}", row[0], row[1] })];
        Assert.Equal(truth, (await _study.ScreenAsync()).Results());
    }

    [Fact]
    public async Task A_join_by_row_numbers_alone_is_named()
    {
        Rename(sample => $"{sample + 1}", sample => $"S{sample + 1}");
        _study.Sheet = [.. _study.Sheet.Select((row, index) => (string[])[index == 0 ? "" : $"{index}", .. row])];
        (await _study.TestAsync()).Warned("only numbers its rows");
    }

    [Theory]
    [InlineData("aligned/s{0}.sorted.bam", "s{0}")]
    [InlineData("/data/run_1/star/s{0}Aligned.sortedByCoord.out.bam", "s{0}")]
    [InlineData("star/s{0}/Aligned.out.bam", "s{0}")]
    [InlineData("X.data.KO.{0}.markdup.bam", "KO-{0}")]
    [InlineData(@"C:\bams\s{0}_S{0}_L001.bam", "s{0}")]
    [InlineData("lane1/{0}.bam", "{0}")]
    [InlineData("/data/s{0}.bam", "s{0}.bam")]
    [InlineData("s{0}", "counts/s{0}.htseq.txt")]
    public async Task Paths_meet_the_names_in_them(string inMatrix, string inSheet)
    {
        Rename(sample => Spell(inSheet, sample), sample => Spell(inSheet, sample));
        var truth = (await _study.TestAsync()).Results();
        Rename(sample => Spell(inMatrix, sample), sample => Spell(inSheet, sample));
        Assert.Equal(truth, (await _study.TestAsync()).Warned("12 samples by the names of their files").Results());
    }

    [Fact]
    public async Task A_path_that_only_starts_like_a_name_is_another_sample()
    {
        Rename(sample => sample == 0 ? "s0_2.bam" : $"s{sample}.bam", sample => $"s{sample}");
        (await _study.TestAsync()).Warned("Left out 1 sample", "s0_2.bam").Warned("lacks 1 sample", "s0");
    }

    [Fact]
    public async Task Lanes_may_differ_only_in_columns_that_the_design_leaves_alone()
    {
        var truth = (await _study.TestAsync("--pair", "subject")).Results();
        _study.Sheet = [[.. _study.Sheet[0], "lane"], .. _study.Sheet.Skip(1).SelectMany(row => new string[][] { [.. row, "L1"], [.. row, "L2"] })];
        Assert.Equal(truth, (await _study.TestAsync("--pair", "subject")).Warned("several rows for 12 samples").Results());
        (await _study.TestAsync("--covariates", "lane")).Refused("'s-00'", "'lane'", "'L1' and 'L2'");
    }

    [Fact]
    public async Task Junk_and_repeated_names_do_no_harm_outside_the_sheet()
    {
        var truth = (await _study.TestAsync()).Results();
        _study.Matrix = [.. _study.Matrix.Select((row, index) => index == 0
            ? (string[])[row[0], "fold", "", "blank", "blank", .. row[1..]]
            : [row[0], index == 7 ? "Infinity" : "1,5", "3", "0", index == 9 ? "#DIV/0!" : "1", .. row[1..]])];
        _study.Sheet = [.. _study.Sheet.Select((row, index) => (string[])[.. row, index == 0 ? "note" : "a", index == 0 ? "note" : "b"])];
        Assert.Equal(truth, (await _study.TestAsync()).Warned("read as missing", "'fold', 'blank'").Results());
        (await _study.TestAsync("--covariates", "note")).Refused("2 columns called 'note'");
        _study.Matrix[0][3] = "s-03";
        (await _study.TestAsync()).Refused("'s-03' stands more than once");
    }

    [Fact]
    public async Task An_error_comes_with_the_warnings_that_explain_it()
    {
        Rename(sample => sample < 7 ? $"s{sample}" : $"t{sample}", sample => $"s{sample}");
        _study.Sheet[1][1] = "Ill";
        var run = await _study.TestAsync("--compare", "ill,well");
        run.Refused("well");
        Assert.Contains("warning: Left out 5 samples", run.Error, StringComparison.Ordinal);
        Assert.Contains("warning: In the sample sheet, column 'group' has both", run.Error, StringComparison.Ordinal);
    }

    private static string Spell(string pattern, int sample) => pattern.Replace("{0}", $"{sample + 1}", StringComparison.Ordinal);

    private void Rename(Func<int, string> inMatrix, Func<int, string> inSheet)
    {
        for (var sample = 0; sample < 12; sample++)
        {
            _study.Matrix[0][sample + 1] = inMatrix(sample);
            _study.Sheet[sample + 1][0] = inSheet(sample);
        }
    }
}
