using System.Runtime.CompilerServices;
using Widemean.Numerics.Kernels;

namespace Widemean.Numerics.Designs;

/// <summary>The basis of a linear model: the Householder QR factorisation of its nuisance columns and its effects.</summary>
internal sealed class ModelBasis : Basis
{
    // Every block and batch asks for the basis, and with hundreds of subjects it outweighs their work.
    private static readonly ConditionalWeakTable<LinearModel, ModelBasis> Known = [];

    private readonly Reflections _reflections;
    private readonly bool _hasIntercept;

    private ModelBasis(LinearModel model)
    {
        _reflections = new(model.Nuisance.Concat(model.Effects));
        _hasIntercept = model.HasIntercept;
    }

    public static ModelBasis Of(LinearModel model) => Known.GetValue(model, _ => new(model)
    {
        Width = model.Observations,
        Effects = model.Effects.Length,
        Groups = [model.Effects.Length..(model.Observations - model.Nuisance.Length)],
        EffectUnit = model.EffectUnit,
    });

    public override void Rotate(ReadOnlySpan<double> values, Span<double> coordinates, Span<double> squares)
    {
        coordinates = coordinates[..Width];
        var total = Vectors.Centre(values, _hasIntercept ? values[0] : 0, 0, coordinates);
        _reflections.Apply(coordinates);

        // The reflections leave the nuisance first, and it belongs last.
        Span<double> nuisance = stackalloc double[Width - Tested];
        coordinates[..^Tested].CopyTo(nuisance);
        coordinates[^Tested..].CopyTo(coordinates);
        nuisance.CopyTo(coordinates[Tested..]);
        Orient(coordinates);
        Square(coordinates, total, squares);
    }

    public override void Restore(ReadOnlySpan<double> coordinates, Span<double> values)
    {
        coordinates[..Tested].CopyTo(values[^Tested..]);
        coordinates[Tested..].CopyTo(values);
        Orient(values[^Tested..]);
        _reflections.Undo(values);
    }

    private void Orient(Span<double> effects)
    {
        for (var effect = 0; effect < Effects; effect++)
        {
            effects[effect] *= _reflections.Sign(Width - Tested + effect);
        }
    }
}
