namespace Widemean.Numerics.Designs;

/// <summary>Says what a formula's test asks, and how its columns were read.</summary>
internal static class FormulaWords
{
    public static string Name(TermHypothesis hypothesis, Comparison comparison)
    {
        var term = hypothesis.Terms.Formula.Spell(hypothesis.Tested);
        return hypothesis.Contrast is not null ? Contrast(hypothesis, comparison)
            : hypothesis.Terms.Of(hypothesis.Tested) is [{ Levels: [var reference, var other] }] ? $"{other} vs {reference}"
            : comparison.Compare.Count > 0 ? $"{term}, {string.Join(" vs ", comparison.Compare)}"
            : term;
    }

    public static string Describe(TermHypothesis hypothesis, Design design, ModelTerm? subjects, Comparison comparison)
    {
        var (terms, tested, removed, _) = hypothesis;
        var effects = design.Model!.Effects.Length;
        var samples = Wording.Count(design.ColumnsInUse().Length, "sample");
        var units = subjects is { } term
            ? $"on the means of {design.Columns.Length} levels of {terms.Formula.Spell(term)} ({samples}), within which it is constant"
            : $"in {samples}";
        var adjusted = removed.Count > 0 ? $", adjusted for {string.Join(", ", removed.Select(terms.Formula.Spell))}" : "";
        var read = removed.Prepend(tested).SelectMany(terms.Of).Distinct().Select(predictor => predictor.Describe());
        return $"{terms.Formula.Spell(tested)}: {Question(hypothesis, design.Model, comparison)}{(effects > 1 ? $" ({effects} effects)" : "")}, " +
            $"{units}{adjusted}, reading {string.Join(", ", read)}";
    }

    private static string Contrast(TermHypothesis hypothesis, Comparison comparison) =>
        string.Join("; ", comparison.Contrast.Select(row => GroupDesigns.Spell(row, hypothesis.Terms.CellNames(hypothesis.Tested))));

    private static string Question(TermHypothesis hypothesis, LinearModel model, Comparison comparison)
    {
        if (hypothesis.Contrast is not null)
        {
            return $"contrast {Contrast(hypothesis, comparison)}";
        }

        var predictors = hypothesis.Terms.Of(hypothesis.Tested);
        var margins = hypothesis.Removed.Count(hypothesis.Tested.Contains);
        if (predictors.Count == 1 && model.HasIntercept)
        {
            return Change(predictors[0]);
        }

        // Without its margins a term is no interaction; the span that is left says what is tested.
        var isInteraction = predictors.Count > 1 && (model.Effects.Length == 1 || margins == (1L << Math.Min(predictors.Count, 62)) - 2);
        return isInteraction
            ? $"whether {Change(predictors[^1])} differs {string.Join(" and ", predictors[..^1].Select(Across))}"
            : "all that it adds to the other terms";
    }

    private static string Change(Predictor predictor) => predictor switch
    {
        { Levels: [var reference, var other] } => $"{predictor.Name} {other} minus {reference}",
        { IsFactor: true } => $"the differences among the {predictor.Levels.Count} levels of {predictor.Name}",
        { Columns.Length: 1 } => $"the slope on {predictor.Name}",
        _ => $"the curve along {predictor.Name}",
    };

    private static string Across(Predictor predictor) => predictor switch
    {
        { Levels: [var reference, var other] } => $"by {predictor.Name} ({other} minus {reference})",
        { IsFactor: true } => $"among the {predictor.Levels.Count} levels of {predictor.Name}",
        _ => $"with {predictor.Name}",
    };
}
