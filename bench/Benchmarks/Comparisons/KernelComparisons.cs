using Widemean.Benchmarks.Kernels;
using Widemean.Numerics;
using Widemean.Numerics.Designs;
using Widemean.Numerics.Execution;
using Widemean.Numerics.Kernels;
using Widemean.Numerics.Methods;

namespace Widemean.Benchmarks.Comparisons;

/// <summary>Work in memory, on one thread.</summary>
internal static class KernelComparisons
{
    public static void Gram(Workload workload, Target? gramTarget, Target? testTarget)
    {
        var (rows, matrix) = (new RowSet(workload.Values(), workload.Samples, workload.Features), workload.Matrix());
        var request = new TestRequest { Comparison = workload.Comparison, Methods = ["l2n"] };
        var (rounds, runs) = workload.Samples > 200 ? (1, 3) : (5, 41);
        var times = Enumerable.Range(0, rounds).Select(_ => (
            Gram: Timing.Warm(() => Products.Gram(rows), runs),
            Test: Timing.Warm(() => request.RunAsync(matrix.Info, new ThreadRunner(matrix, threads: 1), CancellationToken.None).Wait(), runs),
            Peer: Timing.Printed("env", "OPENBLAS_NUM_THREADS=1", "Rscript", "bench/peers/gram.R", $"{workload.Features}", $"{workload.Samples}"))).ToList();

        var (gram, peer, size) = (Timing.Median(times.Select(time => time.Gram)), Timing.Median(times.Select(time => time.Peer)), $"{workload.Features:N0} x {workload.Samples:N0}");
        Scoreboard.Print($"Gram matrix, {size}, one thread", "OpenBLAS dsyrk", gramTarget, gram, peer);

        // The machine's speed drifts, so each run is held against the peak of the moment before it.
        var flops = (double)workload.Features * workload.Samples * (workload.Samples + 1);
        var shares = Enumerable.Range(0, rounds * runs).Select(_ => 1 / FmaPeak.Measure(rounds: 1) * flops / Timing.Seconds(() => Products.Gram(rows))).ToList();
        Scoreboard.Note(
            "its speed, counting one triangle",
            $"{flops / gram / 1e9:F1} GFLOP/s, {100 * Timing.Median(shares):F0}% of the FMA peak of the moment, {100 * flops / gram / FmaPeak.Measure():F0}% of the best");
        Scoreboard.Print($"`l2n` in memory, {size}, one thread", "the same dsyrk", testTarget, Timing.Median(times.Select(time => time.Test)), peer);
    }

    public static void LeaveOut()
    {
        var values = new Workload(1000, 60).Values();
        var battery = new Battery(new(Design.OfGroups(30, 30), new(), 1000), [MethodCatalog.Find("fzwz")]);
        double Ours() => battery.Test(values, CancellationToken.None)[0]!.Details.Single(detail => detail.Name == "variance").Value;

        if (!(Math.Abs((Ours() / PlainLeaveOut.Variance(values, [30, 30])) - 1) < 1e-10))
        {
            throw new InvalidOperationException("The kernel and the scalar loop do not compute the same variance.");
        }

        Scoreboard.Compare(
            "`fzwz`, 30 + 30 x 1,000, one thread", "a scalar loop over the same tuples", Target.Faster(8), 7, () => Timing.Seconds(() => Ours()), () => Timing.Seconds(() => PlainLeaveOut.Variance(values, [30, 30])));
    }
}
