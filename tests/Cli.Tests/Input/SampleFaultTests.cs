namespace Widemean.Cli.Tests.Input;

/// <summary>The faults of sample sheets and designs that users of other tools report.</summary>
public sealed class SampleFaultTests : IDisposable
{
    private readonly Study _study = new();

    public void Dispose() => _study.Dispose();

    [Fact]
    public async Task The_order_of_sheet_and_columns_changes_nothing()
    {
        var clean = await _study.TestAsync("--permutations", "200");
        _study.Sheet.Reverse(1, 12);
        _study.Matrix = _study.Matrix.ConvertAll(row => (string[])[row[0], .. row[5..], .. row[1..5]]);
        Assert.Equal(clean.Succeeded(), await _study.TestAsync("--permutations", "200"));
    }

    [Fact]
    public async Task Unmatched_samples_are_listed_and_left_out()
    {
        _study.Sheet[12][0] = "stranger";
        var run = (await _study.TestAsync()).Warned("matrix lacks", "stranger").Warned("sheet lacks", "s-11");
        _study.Sheet.RemoveAt(12);
        _study.Matrix = _study.Matrix.ConvertAll(row => row[..^1]);
        Assert.Equal((await _study.TestAsync()).Results(), run.Results());
    }

    [Theory]
    [InlineData("s-", "S-")]
    [InlineData("s-", "s.")]
    public async Task Names_that_a_program_respelled_still_match(string before, string after)
    {
        var clean = await _study.TestAsync();
        _study.Matrix[0] = Array.ConvertAll(_study.Matrix[0], name => name.Replace(before, after, StringComparison.Ordinal));
        Assert.Equal(clean.Results(), (await _study.TestAsync()).Warned("12 samples", $"'{after}00'").Results());
    }

    [Fact]
    public async Task A_respelled_name_with_two_readings_is_not_guessed()
    {
        (_study.Matrix[0][1], _study.Matrix[0][2], _study.Sheet[1][0], _study.Sheet[2][0]) = ("ER.", "X1", "ER+", "ER-");
        (await _study.TestAsync()).Warned("matrix lacks 2 samples", "ER+, ER-");
    }

    [Fact]
    public async Task A_sheet_without_a_header_loses_no_sample()
    {
        var clean = await _study.TestAsync();
        _study.Sheet = [.. _study.Sheet.Skip(1).Select(row => row[..2])];
        Assert.Equal(clean.Results(), (await _study.TestAsync()).Warned("no header").Results());
    }

    [Fact]
    public async Task Swapping_groups_flips_effects_and_keeps_p()
    {
        var (forward, backward) = (await _study.ScreenAsync("--compare", "ill,well"), await _study.ScreenAsync("--compare", "well,ill"));
        Assert.All(forward.Sets(), set =>
        {
            Close.LogP(set.Value.GetProperty("log10P").GetDouble(), backward.Sets()[set.Key].GetProperty("log10P").GetDouble(), 1e-9);
            Close.Within(1 - set.Value.GetProperty("up").GetDouble(), backward.Sets()[set.Key].GetProperty("up").GetDouble(), 1e-12);
        });
        Assert.Equal(1, forward.Sets()["set0"].GetProperty("up").GetDouble());
        Assert.Contains("well (n = 6) minus ill (n = 6)", (await _study.TestAsync("--compare", "well,ill", "--format", "tsv")).Error, StringComparison.Ordinal);
    }

    [Fact]
    public async Task Digits_and_words_for_nothing_are_names()
    {
        var clean = await _study.TestAsync();
        for (var sample = 1; sample <= 12; sample++)
        {
            (_study.Matrix[0][sample], _study.Sheet[sample][0], _study.Sheet[sample][1]) = ($"{sample:000}", $"{sample:000}", sample <= 6 ? "NA" : "None");
        }

        var run = await _study.TestAsync();
        Assert.Equal(clean.Results(), run.Results());
        Assert.Equal("NA (n = 6) minus None (n = 6)", run.Json().GetProperty("design").GetProperty("description").GetString());
    }

    [Fact]
    public async Task Too_few_samples_are_refused_with_the_minimum()
    {
        _study.Sheet.RemoveRange(1, 5);
        (await _study.TestAsync()).Refused("at least 2", "ill (n = 1)");
    }

    [Fact]
    public async Task Incomplete_pairs_are_refused_with_their_subjects()
    {
        _study.Sheet[3][2] = "p9";
        (await _study.TestAsync("--pair", "subject")).Refused("Incomplete pairs", "p2", "p9");
    }

    [Fact]
    public async Task A_confounded_covariate_is_refused_by_name()
    {
        _study.Sheet = _study.Sheet.ConvertAll(row => (string[])[.. row, row[1] == "group" ? "batch" : "of " + row[1]]);
        (await _study.TestAsync("--covariates", "batch")).Refused("'batch'", "confounded");
    }
}
