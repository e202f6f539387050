using System.Numerics;

namespace Widemean.Numerics.Designs;

/// <summary>How a formula asks for a column to be read.</summary>
/// <param name="Column">The column of the sheet.</param>
/// <param name="IsFactor">Whether it stands in <c>factor()</c>.</param>
/// <param name="SplineDf">The degrees of freedom of its spline, or zero.</param>
internal sealed record Variable(string Column, bool IsFactor = false, int SplineDf = 0)
{
    public override string ToString() => SplineDf > 0 ? $"ns({Column}, {SplineDf})" : Column;
}

/// <summary>A product of variables; bit i stands for a formula's variable i.</summary>
internal readonly record struct ModelTerm(ulong Bits)
{
    public int Degree => BitOperations.PopCount(Bits);

    public IEnumerable<int> Variables
    {
        get
        {
            for (var rest = Bits; rest != 0; rest &= rest - 1)
            {
                yield return BitOperations.TrailingZeroCount(rest);
            }
        }
    }

    public static ModelTerm Of(int variable) => new(1UL << variable);

    public bool Contains(ModelTerm other) => (Bits & other.Bits) == other.Bits;

    public ModelTerm With(ModelTerm other) => new(Bits | other.Bits);

    public ModelTerm Without(ModelTerm other) => new(Bits & ~other.Bits);
}

/// <summary>A model formula (Wilkinson and Rogers 1973), expanded to its terms. As in R, they are ordered by degree.</summary>
internal sealed record Formula(List<Variable> Variables, List<ModelTerm> Terms, bool HasIntercept)
{
    public string Spell(ModelTerm term) => string.Join(':', term.Variables.Select(variable => Variables[variable]));

    /// <summary>The term that <paramref name="named"/> consists of. A spline may be named by its column alone.</summary>
    public ModelTerm? Find(Formula named)
    {
        if (named.Terms is not [var wanted])
        {
            return null;
        }

        var term = default(ModelTerm);
        foreach (var variable in wanted.Variables.Select(index => named.Variables[index]))
        {
            var place = Variables.IndexOf(variable) is >= 0 and var exact ? exact
                : Variables.FindIndex(other => other.Column == variable.Column && variable.SplineDf == 0);
            if (place < 0)
            {
                return null;
            }

            term = term.With(ModelTerm.Of(place));
        }

        return Terms.Contains(term) ? term : null;
    }
}
