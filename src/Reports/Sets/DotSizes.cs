using Widemean.Reports.Drawing;
using Widemean.Reports.Writing;

namespace Widemean.Reports.Sets;

/// <summary>Gives dots an area in proportion to a number, but for a least size.</summary>
internal sealed class DotSizes(IEnumerable<double> values, double largestRadius)
{
    private readonly double _largest = values.DefaultIfEmpty(1).Max();

    public double Radius(double value) => Math.Max(2.5, largestRadius * Math.Sqrt(value / _largest));

    /// <summary>Three round values, the largest not above that of any dot.</summary>
    public IEnumerable<LegendEntry> Legend(string title)
    {
        static double Round(double value)
        {
            var power = Math.Pow(10, Math.Floor(Math.Log10(Math.Max(1, value))));
            return power * Math.Max(1, Math.Floor(value / power));
        }

        var shown = new[] { _largest / 6, _largest / 2, _largest }.Select(Round).Distinct();
        return [new(null, title), .. shown.Select(value => new LegendEntry(Colour.Quiet, NumberText.Exact(value), Radius(value)) { IsHollow = true })];
    }
}
