using System.Runtime.InteropServices;

namespace Widemean.Formats.Tests.Reading;

/// <summary>The layout in which the Python and R clients hand over a matrix.</summary>
public class BinaryMatrixTests
{
    public static byte[] Write(string[] ids, string[] samples, double[] values) =>
    [
        .. "\0WMEAN\0\u0001"u8,
        .. MemoryMarshal.AsBytes<int>([ids.Length, samples.Length]),
        .. Resaved.Utf8(string.Concat(samples.Concat(ids).Select(name => name + '\0'))),
        .. MemoryMarshal.AsBytes<double>(values),
    ];

    [Theory]
    [InlineData(1)]
    [InlineData(2048)]
    [InlineData(10_000)]
    public void Every_bit_of_every_value_arrives(int features)
    {
        var random = new Random(features);
        double[] values = [double.NaN, double.Epsilon, .. Enumerable.Range(0, (3 * features) - 2).Select(_ => random.NextDouble() * 1e300)];
        string[] ids = [.. Enumerable.Range(0, features).Select(row => $"{row:000}")];
        var matrix = Read.Matrix(Write(ids, ["é", "\"b\"", "NA"], values));

        Assert.Equal(values, matrix.Values());
        Assert.Equal(ids, matrix.FeatureIds);
        Assert.Equal(["é", "\"b\"", "NA"], matrix.SampleNames);
    }

    [Fact]
    public void Faults_are_named()
    {
        Read.Refused(() => Read.Matrix(Write(["g1", "g2"], ["a", "b"], [1, 2, double.NegativeInfinity, 4])), "'g2' in 'a' is infinite");
        Read.Refused(() => Read.Matrix(Write(["g1", "g2"], ["a", "b"], [1, 2, 3])), "cut short");
        Read.Refused(() => Read.Matrix(Write(["g1"], ["a", "b"], [1, 2, 3])), "more values");
        Read.Refused(() => Read.Matrix(Write([new string('g', 2 << 20)], ["a"], [1])), "limit of 1 MiB");
        Read.Refused(() => Read.Matrix(Write(["g1"], [], [])), "no samples");
    }

    [Fact]
    public void Samples_in_rows_are_noticed()
    {
        var matrix = Read.Matrix(Write(["a", "b"], ["g1", "g2"], [1, 2, 3, 4]), new() { Samples = Read.Sheet("sample,group\na,x\nb,y\n") });
        Read.Noted(matrix.Info.Notes, "Transpose");
    }
}
