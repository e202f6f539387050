namespace Widemean.Cli.Tests.Input;

/// <summary>The matrix, the sets and the chip choose one another's columns, and the result is that of the clean files.</summary>
public sealed class GeneColumnTests : IDisposable
{
    private readonly Study _study = new();

    public void Dispose() => _study.Dispose();

    [Fact]
    public async Task The_column_of_ids_that_meets_the_sets_is_used()
    {
        var truth = (await _study.ScreenAsync()).Results();
        _study.Matrix = [.. _study.Matrix.Select((row, index) => (string[])[index == 0 ? "gene_id" : $"FBgn{index}", .. row])];
        Assert.Equal(truth, (await _study.ScreenAsync()).Warned("ids were taken from column 'gene'").Results());
    }

    [Fact]
    public async Task A_table_with_unknown_column_names_serves_as_a_chip()
    {
        var truth = (await _study.ScreenAsync()).Results();
        var table = _study.Matrix.Skip(1).Select((row, index) => new[] { $"other{index}", row[0], $"p{index}" }).Prepend(["symbol", "ours", "spot"]);
        var chip = _study.Write("chip", table);
        _study.Matrix = [_study.Matrix[0], .. _study.Matrix.Skip(1).Select((row, index) => (string[])[$"p{index}", .. row[1..]])];
        Assert.Equal(truth, (await _study.ScreenAsync("--chip", chip)).Warned("'spot' was taken for the matrix's ids, and 'ours'").Results());
    }
}
