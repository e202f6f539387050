using BenchmarkDotNet.Attributes;
using MathNet.Numerics.LinearAlgebra;
using Widemean.Numerics.Designs;
using Widemean.Numerics.Kernels;
using Widemean.Numerics.Methods;
using Widemean.Numerics.Preparation;

namespace Widemean.Benchmarks.Kernels;

/// <summary>The Gram matrix of one feature block.</summary>
[MemoryDiagnoser]
public class GramBenchmarks
{
    private readonly RowSet _rows = new(new Workload(Features: 2048).Values(), 72, 2048);
    private readonly Matrix<double> _plain = Matrix<double>.Build.DenseOfRowMajor(2048, 72, new Workload(Features: 2048).Values());

    [Benchmark]
    public object MathNet() => _plain.TransposeThisAndMultiply(_plain);

    [Benchmark(Baseline = true)]
    public object Widest() => Products.Gram(_rows);

    [Benchmark]
    public object Bits256() => Products.Gram(_rows, VectorWidth.Bits256);

    [Benchmark]
    public object Bits128() => Products.Gram(_rows, VectorWidth.Bits128);
}

/// <summary>The work for one gene set of 140 genes on 72 samples.</summary>
[MemoryDiagnoser]
public class SetBenchmarks
{
    private readonly double[] _values = new Workload(Features: 140).Values();
    private readonly Design _design = Design.OfGroups(36, 36);
    private readonly Matrix _gram = Products.Gram(new(new Workload(Features: 140).Values(), 72, 140));
    private readonly Battery _rotation = new(new(Design.OfGroups(36, 36), new(), 140), [MethodCatalog.Find("rotation")]);

    [Benchmark]
    public object MathNetEigenvalues() => Matrix<double>.Build.Dense(72, 72, _gram.Values).Evd(Symmetricity.Symmetric).EigenValues;

    [Benchmark]
    public object Eigenvalues() => Tridiagonal.Of(_gram).Eigenvalues();

    [Benchmark]
    public object TridiagonalForm() => Tridiagonal.Of(_gram);

    [Benchmark]
    public int Preparation()
    {
        using var block = PreparedBlock.Of(_design, _rotation.Basis, _values);
        return block.Count;
    }

    [Benchmark]
    public double RotationStatistic() => _rotation.Test(_values, CancellationToken.None)[0]!.Statistic;

    [Benchmark(Baseline = true)]
    public double RotationPValue() => _rotation.Test(_values, CancellationToken.None)[0]!.Log10P();
}

/// <summary>fzwz at 15 + 15 x 1,000.</summary>
[MemoryDiagnoser]
public class LeaveOutBenchmarks
{
    private readonly double[] _values = new Workload(1000, 30).Values();
    private readonly Battery _battery = new(new(Design.OfGroups(15, 15), new(), 1000), [MethodCatalog.Find("fzwz")]);

    [Benchmark]
    public double ScalarLoop() => PlainLeaveOut.Variance(_values, [15, 15]);

    [Benchmark(Baseline = true)]
    public double Kernel() => _battery.Test(_values, CancellationToken.None)[0]!.Statistic;
}
