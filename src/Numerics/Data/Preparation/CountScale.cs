using System.Numerics;
using System.Runtime.CompilerServices;

namespace Widemean.Numerics.Preparation;

/// <summary>Which genes have enough reads to be tested (Chen, Lun and Smyth 2016).</summary>
/// <param name="PerMillion">For each sample in use, a million over its reads in all genes.</param>
/// <param name="LeastCpm">The counts per million that a gene must reach...</param>
/// <param name="LeastSamples">...in this many samples.</param>
internal sealed record CountFilter(double[] PerMillion, double LeastCpm, double LeastSamples)
{
    private const double ReadsInMedianLibrary = 10;
    private const double LeastReads = 15;
    private const double LargeGroup = 10;
    private const double ShareOfLargeGroup = 0.7;
    private const double Rounding = 1e-14;

    public static CountFilter Of(double[] libraries, double smallestGroup)
    {
        double[] sorted = [.. libraries];
        Array.Sort(sorted);
        var median = (sorted[sorted.Length / 2] + sorted[(sorted.Length - 1) / 2]) / 2;
        var samples = smallestGroup > LargeGroup ? LargeGroup + ((smallestGroup - LargeGroup) * ShareOfLargeGroup) : smallestGroup;
        return new(Array.ConvertAll(libraries, library => 1e6 / library), ReadsInMedianLibrary / median * 1e6, samples);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Keeps(ReadOnlySpan<double> counts)
    {
        Vector<double> laneReads = default, least = new(LeastCpm);
        Vector<long> laneSamples = default;
        var sample = 0;
        for (; sample + Vector<double>.Count <= counts.Length; sample += Vector<double>.Count)
        {
            var lanes = new Vector<double>(counts[sample..]);
            laneReads += Vector.ConditionalSelect(Vector.GreaterThan(lanes, default), lanes, default);
            laneSamples -= Vector.GreaterThanOrEqual(lanes * new Vector<double>(PerMillion, sample), least);
        }

        var reads = Vector.Sum(laneReads);
        var samples = Vector.Sum(laneSamples);
        for (; sample < counts.Length; sample++)
        {
            reads += counts[sample] > 0 ? counts[sample] : 0;
            samples += counts[sample] * PerMillion[sample] >= LeastCpm ? 1 : 0;
        }

        return samples >= LeastSamples - Rounding && reads >= LeastReads - Rounding;
    }
}

/// <summary>How the counts of the samples in use become log2 counts per million.</summary>
/// <param name="Filter">Which genes are kept.</param>
/// <param name="Libraries">Each sample's reads in the kept genes.</param>
/// <param name="Factors">Each sample's TMM factor.</param>
internal sealed record CountScale(CountFilter Filter, double[] Libraries, double[] Factors)
{
    private const double PriorCount = 2;

    // The prior count grows with the library, so that a gene without reads has one value in all samples.
    private double[] Priors { get; } = PriorsOf(Libraries, Factors);

    private double[] PerMillion { get; } =
        [.. PriorsOf(Libraries, Factors).Select((prior, sample) => 1e6 / ((Libraries[sample] * Factors[sample]) + (2 * prior)))];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void ToLogCpm(Span<double> counts)
    {
        var sample = 0;
        for (; sample + Vector<double>.Count <= counts.Length; sample += Vector<double>.Count)
        {
            var shifted = new Vector<double>(counts[sample..]) + new Vector<double>(Priors, sample);
            Vector.Log2(shifted * new Vector<double>(PerMillion, sample)).CopyTo(counts[sample..]);
        }

        // The same routine, so that equal counts in equal libraries stay equal.
        for (; sample < counts.Length; sample++)
        {
            counts[sample] = Vector.Log2(new Vector<double>((counts[sample] + Priors[sample]) * PerMillion[sample]))[0];
        }
    }

    private static double[] PriorsOf(double[] libraries, double[] factors)
    {
        double[] effective = [.. libraries.Zip(factors, (library, factor) => library * factor)];
        var mean = effective.Average();
        return Array.ConvertAll(effective, size => PriorCount * size / mean);
    }
}
