namespace Widemean.Numerics.Kernels;

/// <summary>The Householder reflections that turn independent columns, one after another, into the first axes.</summary>
internal sealed class Reflections
{
    private readonly List<double[]> _reflectors = [];
    private readonly List<double> _signs = [];

    public Reflections(IEnumerable<double[]> columns)
    {
        foreach (var column in columns)
        {
            double[] reflector = [.. column];
            Apply(reflector);
            var pivot = _reflectors.Count;
            Array.Clear(reflector, 0, pivot);
            var sign = -Math.CopySign(1, reflector[pivot]);
            reflector[pivot] -= sign * Math.Sqrt(Vectors.Dot(reflector, reflector));
            Vectors.Scale(reflector, Math.Sqrt(2 / Vectors.Dot(reflector, reflector)), reflector);
            _reflectors.Add(reflector);
            _signs.Add(sign);
        }
    }

    public int Count => _reflectors.Count;

    /// <summary>Which way along its axis a column ends up.</summary>
    public double Sign(int column) => _signs[column];

    public void Apply(Span<double> values)
    {
        foreach (var reflector in _reflectors)
        {
            Reflect(reflector, values);
        }
    }

    public void Undo(Span<double> values)
    {
        for (var index = _reflectors.Count - 1; index >= 0; index--)
        {
            Reflect(_reflectors[index], values);
        }
    }

    private static void Reflect(double[] reflector, Span<double> values) => Vectors.AddScaled(reflector, -Vectors.Dot(reflector, values), values);
}
