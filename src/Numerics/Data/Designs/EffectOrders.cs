using Widemean.Numerics.Kernels;

namespace Widemean.Numerics.Designs;

/// <summary>
/// An orthonormal basis that depends only on a span and on the names of the samples, not on the names or coding of groups. Each vector
/// points at the sample that has the most leverage in what is left of the span; of equal ones, at the first by name.
/// </summary>
internal static class EffectOrders
{
    private const double Tie = 1e-7;

    /// <summary>The rows that turn orthonormal <paramref name="columns"/> into that basis.</summary>
    /// <param name="columns">A basis of the span.</param>
    /// <param name="byName">The observations in order of name.</param>
    public static double[][] Rotation(double[][] columns, int[] byName)
    {
        var rests = Array.ConvertAll(byName, sample => Array.ConvertAll(columns, column => column[sample]));
        var rotation = new List<double[]>();
        while (rotation.Count < columns.Length)
        {
            var leverages = Array.ConvertAll(rests, rest => Vectors.Dot(rest, rest));
            var bar = leverages.Max() * (1 - Tie);
            Orthonormal.TryExtend(rotation, rests[Array.FindIndex(leverages, leverage => leverage >= bar)]);
            foreach (var rest in rests)
            {
                Vectors.AddScaled(rotation[^1], -Vectors.Dot(rotation[^1], rest), rest);
            }
        }

        return [.. rotation];
    }

    /// <summary>That basis itself.</summary>
    public static double[][] Columns(double[][] columns, int[] byName) => Array.ConvertAll(Rotation(columns, byName), weights =>
    {
        var sum = new double[byName.Length];
        for (var column = 0; column < columns.Length; column++)
        {
            Vectors.AddScaled(columns[column], weights[column], sum);
        }

        return sum;
    });

    public static int[] ByName(IReadOnlyList<Sample> samples) =>
        [.. Enumerable.Range(0, samples.Count).OrderBy(place => samples[place].Name, StringComparer.Ordinal)];
}
