using System.Numerics.Tensors;
using Widemean.Numerics.Kernels;

namespace Widemean.Numerics.Designs;

/// <summary>The combinations of categories that occur, in order, and each sample's.</summary>
/// <param name="Levels">For each cell, its level of each factor.</param>
/// <param name="Codes">Each sample's cell.</param>
internal sealed record Cells(int[][] Levels, int[] Codes)
{
    public int Count => Levels.Length;

    public double[] Indicator(int cell) => Array.ConvertAll(Codes, code => code == cell ? 1.0 : 0);

    /// <summary>Whether something of each sample is the same throughout every cell.</summary>
    public bool Determine<T>(T[] values) => Codes.Zip(values).Distinct().Count() == Count;
}

/// <summary>
/// The columns of a formula's terms. A term has a column for every cell of its factors, times its numbers. Only their span matters,
/// so no coding is chosen, and columns that follow from others do no harm.
/// </summary>
internal sealed class TermColumns(Formula formula, List<Predictor> predictors, int samples)
{
    public const int MostColumns = 2000;

    public Formula Formula => formula;

    public List<Predictor> Predictors => predictors;

    public List<Predictor> Of(ModelTerm term) => [.. term.Variables.Select(variable => predictors[variable])];

    public bool IsCategorical(ModelTerm term) => Of(term).TrueForAll(predictor => predictor.IsFactor);

    public Cells CellsOf(ModelTerm term)
    {
        var cells = new Cells([[]], new int[samples]);
        foreach (var factor in Of(term).Where(predictor => predictor.IsFactor))
        {
            var pairs = cells.Codes.Zip(factor.Codes).ToList();
            var occurring = pairs.Distinct().Order().ToList();
            int[][] levels = [.. occurring.Select(pair => (int[])[.. cells.Levels[pair.First], pair.Second])];
            cells = new(levels, [.. pairs.Select(pair => occurring.BinarySearch(pair))]);
        }

        return cells;
    }

    public string[] CellNames(ModelTerm term)
    {
        var factors = Of(term).FindAll(predictor => predictor.IsFactor);
        return Array.ConvertAll(CellsOf(term).Levels, levels => string.Join(':', factors.Zip(levels, (factor, level) => factor.Levels[level])));
    }

    public void CheckSize()
    {
        var columns = formula.Terms.Sum(term => Of(term).Aggregate((double)CellsOf(term).Count, (all, next) => all * Math.Max(1, next.Columns.Length)));
        if (columns > MostColumns)
        {
            throw ModelDesigns.Refusal(
                $"{Setting.Design} takes at most {Wording.Count(MostColumns, "column")}, but this one has {Wording.Number(columns)}.", predictors);
        }
    }

    /// <summary>A term's columns. Those that R's treatment coding keeps come first, so that a single effect is R's coefficient.</summary>
    /// <param name="term">The term; without variables, the intercept.</param>
    /// <param name="centred">Whether the constant is in the model, so that a lone slope may be centred to keep its digits.</param>
    public List<double[]> Columns(ModelTerm term, bool centred)
    {
        var cells = CellsOf(term);
        List<double[]> columns = [.. Enumerable.Range(0, cells.Count).OrderBy(cell => cells.Levels[cell].Count(0)).Select(cells.Indicator)];
        foreach (var numbers in Of(term).Where(predictor => !predictor.IsFactor))
        {
            columns = [.. columns.SelectMany(column => numbers.Columns.Select(factor => Times(column, factor)))];
        }

        if (!columns.TrueForAll(column => double.IsFinite(Vectors.Dot(column, column))))
        {
            throw new InputException($"The values of '{formula.Spell(term)}' are too large to compute with. Give them another unit.");
        }

        if (centred && term.Degree == 1 && !IsCategorical(term))
        {
            columns.ForEach(column => Predictor.Centre(column));
        }

        return columns;
    }

    private static double[] Times(double[] left, double[] right)
    {
        var product = new double[left.Length];
        TensorPrimitives.Multiply(left, right, product);
        return product;
    }
}
