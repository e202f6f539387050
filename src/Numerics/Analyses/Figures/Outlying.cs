namespace Widemean.Numerics.Figures;

/// <summary>A rule of thumb for samples that lie far from their group. It is no test, and changes no result.</summary>
internal static class Outlying
{
    /// <summary>How many times the usual distance an outlier has at least.</summary>
    public const double LeastRatio = 1.5;

    private const int SmallestGroup = 3;

    // Three standard deviations, in median absolute deviations of a normal law.
    private const double LeastDeviations = 3 * 1.4826;

    /// <summary>
    /// Gives each sample's median distance to the others of its group, over the group's median of those; and the samples in which that
    /// is both large and unusual. If a group is too small for this, all samples count as one group.
    /// </summary>
    public static (double[] Remoteness, int[] Outliers) Find(double[] gram, int[] groups)
    {
        var count = groups.Length;
        double Distance(int from, int to) => Math.Sqrt(Math.Max(0, gram[from * (count + 1)] + gram[to * (count + 1)] - (2 * gram[(from * count) + to])));

        var remoteness = new double[count];
        Array.Fill(remoteness, 1);
        var outliers = new List<int>();
        var areLarge = groups.CountBy(group => group).All(group => group.Value >= SmallestGroup);
        foreach (var group in Enumerable.Range(0, count).GroupBy(sample => areLarge ? groups[sample] : 0).Where(group => group.Count() >= SmallestGroup))
        {
            var distances = group.Select(sample => Median(group.Where(other => other != sample).Select(other => Distance(sample, other)))).ToList();
            var usual = Median(distances);
            var spread = Median(distances.Select(distance => Math.Abs(distance - usual)));
            foreach (var (sample, distance) in group.Zip(distances).Where(_ => double.IsNormal(usual)))
            {
                remoteness[sample] = distance / usual;
                if (distance > Math.Max(LeastRatio * usual, usual + (LeastDeviations * spread)))
                {
                    outliers.Add(sample);
                }
            }
        }

        return (remoteness, [.. outliers.OrderByDescending(sample => remoteness[sample])]);
    }

    // The lower of two middle values, so that one outlier among three does not pull the others out with it.
    private static double Median(IEnumerable<double> values)
    {
        var sorted = values.Order().ToList();
        return sorted[(sorted.Count - 1) / 2];
    }
}
