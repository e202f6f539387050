using Widemean.Numerics.Data;
using Widemean.Numerics.Designs;
using Widemean.Numerics.Kernels;

namespace Widemean.Numerics.Figures;

/// <summary>A sample that figures show.</summary>
/// <param name="Name">Its name.</param>
/// <param name="Group">Its place in <see cref="DesignSummary.Groups"/>; zero for a trait.</param>
internal sealed record ShownSample(string Name, int Group);

/// <summary>The samples that figures show, group after group or by rising trait. Of many, they are an even selection that keeps pairs together.</summary>
/// <param name="Places">Where each lies among the values that a <see cref="Preparation.RowReader"/> reads.</param>
/// <param name="Centred">Whether a heat map sets a feature against its own mean, not the null mean.</param>
internal sealed record ShownSamples(int[] Places, bool Centred)
{
    public const int Most = 400;

    /// <summary>The steps of a heat map's level in one standard deviation; level 128 is the centre.</summary>
    public const int LevelsPerDeviation = 32;

    public static (ShownSamples Selection, ShownSample[] Samples) Of(ResolvedDesign resolved, MatrixInfo matrix)
    {
        var (design, summary) = resolved;
        var columns = design.ColumnsInUse();
        var groups = resolved.Membership() ?? [];
        var all = Enumerable.Range(0, columns.Length);
        var places = groups.Length == 0
            ? Spread([.. all.OrderBy(place => resolved.TraitInUse?[place] ?? design.Model!.Ties![place])], Most)
            : [.. all.OrderBy(place => groups[place]).GroupBy(place => groups[place])
                .SelectMany(group => Spread([.. group], Math.Max(1, (int)((long)Most * group.Count() / columns.Length))))];
        places = Spread(places, Most);
        return (
            new(places, Centred: summary.Kind != "one-sample"),
            Array.ConvertAll(places, place => new ShownSample(matrix.SampleNames[columns[place]], groups.Length == 0 ? 0 : groups[place])));
    }

    /// <summary>A feature's values in the shown samples, less their mean.</summary>
    public void Centre(ReadOnlySpan<double> values, Span<double> destination)
    {
        Vectors.Gather(values, Places, destination);
        Vectors.Centre(destination, destination[0], Vectors.Sum(destination, destination[0]) / destination.Length, destination);
    }

    /// <summary>A feature's row of a heat map.</summary>
    public byte[] Levels(ReadOnlySpan<double> values)
    {
        var deviations = new double[values.Length];
        var squares = Centred
            ? Vectors.Centre(values, values[0], Vectors.Sum(values, values[0]) / values.Length, deviations)
            : Vectors.Centre(values, 0, 0, deviations);
        var scale = squares > 0 ? LevelsPerDeviation / Math.Sqrt(squares / (values.Length - (Centred ? 1 : 0))) : 0;
        return Array.ConvertAll(Places, place => (byte)Math.Clamp(Math.Round(128 + (scale * deviations[place])), 0, 255));
    }

    private static int[] Spread(int[] items, int most) =>
        items.Length <= most ? items : [.. Enumerable.Range(0, most).Select(index => items[(long)index * (items.Length - 1) / Math.Max(1, most - 1)])];
}
