using System.Runtime.CompilerServices;
using Widemean.Numerics.Data;

namespace Widemean.Formats.Reading;

/// <summary>What the values of a matrix are like, gathered block by block.</summary>
internal sealed class ValueTally
{
    private double _sum;
    private double _lost;
    private bool _hasFractions;

    public long Missing { get; private set; }

    public int FeaturesWithMissing { get; private set; }

    /// <summary>Features that have values, all of them equal.</summary>
    public int Constant { get; private set; }

    public double Sum => _sum + _lost;

    public double Least { get; private set; } = double.PositiveInfinity;

    public double Most { get; private set; } = double.NegativeInfinity;

    /// <summary>One of <c>counts</c>, <c>unlogged</c>, <c>logs</c> and <c>unknown</c>. No logarithm of a measurement comes near 100.</summary>
    public string Scale => Least > Most ? "unknown"
        : Least >= 0 && !_hasFractions ? "counts"
        : Most > 100 ? "unlogged"
        : Least > -100 ? "logs"
        : "unknown";

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(FeatureBlock block)
    {
        for (var feature = 0; feature < block.Features; feature++)
        {
            var least = double.PositiveInfinity;
            var most = double.NegativeInfinity;
            var missing = 0;
            foreach (var value in block.Row(feature).Span)
            {
                if (double.IsNaN(value))
                {
                    missing++;
                    continue;
                }

                least = Math.Min(least, value);
                most = Math.Max(most, value);
                _hasFractions |= !double.IsInteger(value);

                // Neumaier's summation, so that the sum can serve to compare two copies of a matrix.
                var sum = _sum + value;
                _lost += Math.Abs(_sum) >= Math.Abs(value) ? _sum - sum + value : value - sum + _sum;
                _sum = sum;
            }

            Missing += missing;
            FeaturesWithMissing += missing > 0 ? 1 : 0;
            Constant += least == most ? 1 : 0;
            Least = Math.Min(Least, least);
            Most = Math.Max(Most, most);
        }
    }
}
