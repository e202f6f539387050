using Widemean.Numerics.Kernels;

namespace Widemean.Numerics.Designs;

/// <summary>What is tested of a term of a formula, and what is removed beside it.</summary>
/// <param name="Terms">The columns of the formula.</param>
/// <param name="Tested">The term.</param>
/// <param name="Removed">The terms that are adjusted for.</param>
/// <param name="HasIntercept">Whether the constant is adjusted for.</param>
internal sealed record TermHypothesis(TermColumns Terms, ModelTerm Tested, List<ModelTerm> Removed, bool HasIntercept)
{
    /// <summary>Rows of weights of the term's cells; null to test the whole term.</summary>
    public double[][]? Contrast { get; init; }

    /// <summary>The subjects whose means are the observations; null where the samples are.</summary>
    public Cells? Subjects { get; init; }

    /// <summary>The model; null if nothing is left to test.</summary>
    public LinearModel? Fit()
    {
        var (removed, tested) = Contrast is null ? WholeTerm() : OfContrast();
        var nuisance = new List<double[]>();
        foreach (var column in removed.Concat(Removed.SelectMany(term => Terms.Columns(term, HasIntercept))))
        {
            Extend(nuisance, column);
        }

        var effects = Orthonormal.Beyond(nuisance, tested.Select(Observed).OfType<double[]>());
        if (effects.Count == 0)
        {
            return null;
        }

        var removesConstant = Orthonormal.Remainder(nuisance, ModelDesigns.Constant(effects[0].Direction.Length)) is null;
        return new([.. nuisance], [.. effects.Select(effect => effect.Direction)], 1 / effects[0].Length, removesConstant);
    }

    /// <summary>The hypothesis with only the term's own margins removed, which has all the effects that the term can have.</summary>
    public TermHypothesis BesideMargins() => this with { Removed = Removed.FindAll(Tested.Contains) };

    /// <summary>The terms that leave fewer than <paramref name="effects"/> to test: one if one does, else the first few that do together.</summary>
    public List<ModelTerm> Absorbers(int effects)
    {
        var margins = BesideMargins().Removed;
        var others = Removed.FindAll(term => !margins.Contains(term));
        bool Absorb(IEnumerable<ModelTerm> terms) => ((this with { Removed = [.. margins, .. terms] }).Fit()?.Effects.Length ?? 0) < effects;

        int fewest = 1, most = others.Count;
        while (fewest < most)
        {
            var middle = (fewest + most) / 2;
            if (Absorb(others[..middle]))
            {
                most = middle;
            }
            else
            {
                fewest = middle + 1;
            }
        }

        return most > 0 && Absorb([others[most - 1]]) ? [others[most - 1]] : others[..most];
    }

    /// <summary>Something of each sample as something of each observation, where it is the same within subjects.</summary>
    public T[] OfObservations<T>(T[] ofSamples) =>
        Subjects is null ? ofSamples : [.. Enumerable.Range(0, Subjects.Count).Select(subject => ofSamples[Array.IndexOf(Subjects.Codes, subject)])];

    private (List<double[]> Removed, List<double[]> Tested) WholeTerm() =>
        (HasIntercept ? Terms.Columns(default, centred: false) : [], Terms.Columns(Tested, HasIntercept));

    // With the cells' means b, c'b is the coefficient of the column c / |c|^2 beside all columns that c ignores.
    private (List<double[]> Removed, List<double[]> Tested) OfContrast()
    {
        var cells = Terms.CellsOf(Tested);
        var rows = Orthonormal.Beyond([], Contrast!).Select(row => row.Direction);
        var axes = Enumerable.Range(0, cells.Count).Select(axis => Enumerable.Range(0, cells.Count).Select(cell => cell == axis ? 1.0 : 0).ToArray());
        double[] Column(double[] weights) => Array.ConvertAll(cells.Codes, cell => weights[cell] / Vectors.Dot(weights, weights));

        return (Orthonormal.Beyond(rows, axes).ConvertAll(ignored => Column(ignored.Direction)), [.. Contrast!.Select(Column)]);
    }

    private void Extend(List<double[]> basis, double[] column)
    {
        if (Observed(column) is { } observed)
        {
            Orthonormal.TryExtend(basis, observed);
        }
    }

    // Null where the means are mere rounding, as those of a centred time are when every subject has all times.
    private double[]? Observed(double[] column)
    {
        if (Subjects is null)
        {
            return column;
        }

        var means = Subjects.Codes.Zip(column).GroupBy(pair => pair.First).OrderBy(subject => subject.Key)
            .Select(subject => subject.Average(pair => pair.Second)).ToArray();
        return Vectors.Dot(means, means) > 1e-20 * Vectors.Dot(column, column) ? means : null;
    }
}
