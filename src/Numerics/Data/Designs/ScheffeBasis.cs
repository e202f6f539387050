using System.Runtime.CompilerServices;
using Widemean.Numerics.Kernels;

namespace Widemean.Numerics.Designs;

/// <summary>
/// Scheffe's construction for one effect e of a linear model whose groups differ in covariance. Let e_g be e's part in group g, and r_gj
/// orthonormal residuals of the model fitted to that group alone. Then e and each u_j = sum of |e_g| r_gj give independent coordinates
/// with one covariance, the sum of |e_g|^2 Sigma_g. The price is that the group with the fewest residuals sets their number.
/// The coordinates after these are left at zero.
/// </summary>
internal sealed class ScheffeBasis : Basis
{
    private static readonly ConditionalWeakTable<LinearModel, ScheffeBasis> Known = [];

    private readonly LinearModel _model;
    private readonly Stratum[] _strata;

    private ScheffeBasis(LinearModel model, Stratum[] strata)
    {
        _model = model;
        _strata = strata;
    }

    public static ScheffeBasis Of(LinearModel model) => Known.GetValue(model, _ =>
    {
        Stratum[] strata = [.. Enumerable.Range(0, model.Observations).GroupBy(place => model.Groups![place])
            .Select(members => Stratum.Of(model, [.. members])).OfType<Stratum>()];
        var residuals = strata.Min(stratum => stratum.Members.Length - stratum.Fit.Count);
        return new(model, strata) { Width = model.Observations, Effects = 1, Groups = [1..(1 + residuals)], EffectUnit = model.EffectUnit };
    });

    /// <summary>Why a design has no such basis, as a clause that follows a name; null where it has one.</summary>
    public static string? Misfit(Design design)
    {
        var model = design.Model ?? LinearModel.OfGroups(design);
        return model.Effects.Length > 1 ? $"tests one effect. Choose two groups with {Setting.Compare} A,B, or give one {Setting.Contrast}"
            : model.Groups is null || Of(model).ResidualDf == 0
                ? "is for groups of independent samples, each with more samples than the model fits in it"
            : null;
    }

    public override void Rotate(ReadOnlySpan<double> values, Span<double> coordinates, Span<double> squares)
    {
        Span<double> centred = stackalloc double[Width];
        Span<double> scratch = stackalloc double[Width];
        var total = Vectors.Centre(values[..Width], _model.HasIntercept ? values[0] : 0, 0, centred);
        coordinates[..Width].Clear();
        coordinates[0] = Vectors.Dot(_model.Effects[0], centred);
        foreach (var (members, weight, fit) in _strata)
        {
            var own = scratch[..members.Length];
            Vectors.Gather(centred, members, own);
            fit.Apply(own);
            Vectors.AddScaled(own.Slice(fit.Count, ResidualDf), weight, coordinates[Residuals]);
        }

        Square(coordinates, total, squares);
    }

    public override void Restore(ReadOnlySpan<double> coordinates, Span<double> values)
    {
        Vectors.Scale(_model.Effects[0], coordinates[0], values);
        foreach (var (members, weight, fit) in _strata)
        {
            var own = new double[members.Length];
            Vectors.Scale(coordinates[Residuals], weight, own.AsSpan(fit.Count, ResidualDf));
            fit.Undo(own);
            for (var member = 0; member < members.Length; member++)
            {
                values[members[member]] += own[member];
            }
        }
    }

    private sealed record Stratum(int[] Members, double Weight, Reflections Fit)
    {
        /// <summary>Null for a group that takes no part in the effect.</summary>
        public static Stratum? Of(LinearModel model, int[] members)
        {
            var parts = model.Effects.Concat(model.Nuisance).Select(column => Array.ConvertAll(members, member => column[member])).ToList();
            var weight = Math.Sqrt(Vectors.Dot(parts[0], parts[0]));
            var span = Orthonormal.SpanOfParts(parts);

            // Which residuals are left out must not depend on how the model was written.
            return weight > 1e-9 ? new(members, weight, new(EffectOrders.Columns(span, [.. Enumerable.Range(0, members.Length)]))) : null;
        }
    }
}
