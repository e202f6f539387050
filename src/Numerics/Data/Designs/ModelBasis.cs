using Widemean.Numerics.Kernels;

namespace Widemean.Numerics.Designs;

/// <summary>The basis of a linear model: the Householder QR factorisation of its nuisance columns and its effect.</summary>
internal sealed class ModelBasis : Basis
{
    private readonly List<double[]> _reflectors;
    private readonly double _effectSign;
    private readonly bool _hasIntercept;

    private ModelBasis(List<double[]> reflectors, double effectSign, bool hasIntercept)
    {
        _reflectors = reflectors;
        _effectSign = effectSign;
        _hasIntercept = hasIntercept;
    }

    public static ModelBasis Of(LinearModel model)
    {
        var reflectors = new List<double[]>();
        var sign = 1.0;
        foreach (var column in model.Nuisance.Append(model.Effect))
        {
            double[] reflector = [.. column];
            reflectors.ForEach(earlier => Reflect(earlier, reflector));
            var pivot = reflectors.Count;
            Array.Clear(reflector, 0, pivot);
            sign = -Math.CopySign(1, reflector[pivot]);
            reflector[pivot] -= sign * Math.Sqrt(Vectors.Dot(reflector, reflector));
            Vectors.Scale(reflector, Math.Sqrt(2 / Vectors.Dot(reflector, reflector)), reflector);
            reflectors.Add(reflector);
        }

        var width = model.Effect.Length;
        return new(reflectors, sign, model.HasIntercept)
        {
            Width = width,
            Effects = 1,
            Groups = [1..(width - model.Nuisance.Length)],
            EffectUnit = model.EffectUnit,
        };
    }

    public override void Rotate(ReadOnlySpan<double> values, Span<double> coordinates, Span<double> squares)
    {
        coordinates = coordinates[..Width];
        var total = Vectors.Centre(values, _hasIntercept ? values[0] : 0, 0, coordinates);
        foreach (var reflector in _reflectors)
        {
            Reflect(reflector, coordinates);
        }

        // The reflections leave the nuisance first, and it belongs last.
        Span<double> nuisance = stackalloc double[Width - Tested];
        coordinates[..^Tested].CopyTo(nuisance);
        coordinates[^Tested..].CopyTo(coordinates);
        nuisance.CopyTo(coordinates[Tested..]);
        coordinates[0] *= _effectSign;
        squares[0] = coordinates[0] * coordinates[0];
        squares[1] = Vectors.Dot(coordinates[Residuals], coordinates[Residuals]);

        // What the covariates explain wholly leaves only rounding, which must not be scaled up into a feature.
        if (squares[0] + squares[1] < 1e-24 * total && double.IsFinite(total))
        {
            coordinates[..Tested].Clear();
            squares[..2].Clear();
        }
    }

    public override void Restore(ReadOnlySpan<double> coordinates, Span<double> values)
    {
        coordinates[..Tested].CopyTo(values[^Tested..]);
        coordinates[Tested..].CopyTo(values);
        values[^Tested] *= _effectSign;
        for (var index = _reflectors.Count - 1; index >= 0; index--)
        {
            Reflect(_reflectors[index], values);
        }
    }

    private static void Reflect(double[] reflector, Span<double> values) => Vectors.AddScaled(reflector, -Vectors.Dot(reflector, values), values);
}
