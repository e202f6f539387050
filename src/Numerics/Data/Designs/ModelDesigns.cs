namespace Widemean.Numerics.Designs;

/// <summary>The linear models that options spell: a numeric trait, or groups beside covariates and subjects.</summary>
internal static class ModelDesigns
{
    public static ResolvedDesign OfTrait(Comparison comparison, SampleTable table, ICollection<string> warnings)
    {
        var field = table.Field(comparison.Trait!, Setting.Trait);
        var name = table.Fields[field];
        table = WithKnownCovariates(comparison, Predictor.WithKnown(table, field, warnings), warnings);
        var trait = Predictor.Numbers(table, field)
            ?? throw new InputException($"{Setting.Trait} needs numbers. {Predictor.Text(table, field)} For labels, give {Setting.Group}.");
        var count = trait.Length;
        if (count < 3)
        {
            throw new InputException($"Too few samples: a trait needs at least 3, but there {(count == 1 ? "is" : "are")} {count}.");
        }

        var distinct = trait.Distinct().Order().ToList();
        if (distinct.Count == 1)
        {
            throw new InputException($"The trait '{name}' is the same in all samples in use.");
        }

        // The effect is the change of a feature for one standard deviation of the trait.
        int[] ties = Array.ConvertAll(trait, value => distinct.BinarySearch(value));
        var deviation = Math.Sqrt(Predictor.Centre(trait) / (count - 1));
        var resolved = new ResolvedDesign(
            new(DesignKinds.LinearModel, [.. table.Samples.Select(sample => sample.Column)], [count]),
            new() { Kind = "trait", Description = $"association with {name} (n = {count})", Samples = count })
        { Fields = [field] };
        var model = new LinearModel([Constant(count)], [trait], deviation, HasIntercept: true) { Ties = ties, TraitDeviation = deviation };
        return Fit(resolved, comparison, table, model, $"the trait '{name}'", warnings);
    }

    /// <summary>Adds covariates and subjects to a design of groups, whose samples <paramref name="table"/> holds in the design's order.</summary>
    public static ResolvedDesign Adjust(ResolvedDesign resolved, Comparison comparison, SampleTable table, ICollection<string> warnings) =>
        Fit(resolved, comparison, table, LinearModel.OfGroups(resolved.Design), resolved.Design.Sizes.Length == 1 ? "the mean" : "the group", warnings);

    /// <summary>Leaves out the samples that lack a covariate.</summary>
    public static SampleTable WithKnownCovariates(Comparison comparison, SampleTable table, ICollection<string> warnings) =>
        comparison.Covariates.Aggregate(table, (kept, name) => Predictor.WithKnown(kept, kept.Field(name, Setting.Covariates), warnings));

    public static double[] Constant(int count) => [.. Enumerable.Repeat(1 / Math.Sqrt(count), count)];

    /// <summary>Gives a design its model. Several effects are put in the order in which they are tested.</summary>
    public static Design Complete(Design design, LinearModel model, IReadOnlyList<Sample> observations) => design with
    {
        Kind = model.Effects.Length == 1 ? DesignKinds.LinearModel : DesignKinds.ManyEffects,
        Sizes = [observations.Count],
        Contrast = null,
        EffectOrder = null,
        Model = model.Effects.Length == 1 ? model : model with { Effects = EffectOrders.Columns(model.Effects, EffectOrders.ByName(observations)) },
    };

    /// <summary>Blames the cells of text that made categories of a numeric column, which is likelier than a faulty design.</summary>
    public static InputException Refusal(string message, IEnumerable<Predictor> predictors) =>
        new(predictors.FirstOrDefault(predictor => predictor.StrayText is not null && 2 * predictor.Levels.Count > predictor.Codes.Length) is { } stray
            ? $"{stray.StrayText} That makes {stray.Levels.Count} categories of its numbers, which leave nothing to test. Correct or empty such cells."
            : message);

    private static ResolvedDesign Fit(
        ResolvedDesign resolved, Comparison comparison, SampleTable table, LinearModel plain, string effectName, ICollection<string> warnings)
    {
        var roles = new ColumnRoles(comparison, table);
        var subjects = comparison.Pair is { } pair ? table.Field(pair, Setting.Pair) : (int?)null;
        int[] fields = [.. comparison.Covariates.Select(name => table.Field(name, Setting.Covariates)).Distinct().Where(field => field != subjects)];
        List<Predictor> covariates = [.. fields.Select(field => Predictor.Read(new(table.Fields[field]), table, roles, warnings))];
        List<Predictor> removed = subjects is null ? covariates : [Predictor.Categories(table, subjects.Value), .. covariates];
        var nuisance = Nuisance(plain, removed, effectName, warnings);
        var effects = Orthonormal.Beyond(nuisance, plain.Effects);
        var count = table.Samples.Count;
        if (count <= nuisance.Count + effects.Count)
        {
            throw Refusal(
                $"Too few samples: with these covariates the test needs at least {nuisance.Count + effects.Count + 1}, but there are {count}.", removed);
        }

        if (effects.Count < plain.Effects.Length)
        {
            warnings.Add(effects.Count > 0
                ? $"Only {effects.Count} of the {plain.Effects.Length} differences among the groups can be told apart from " +
                    $"{Wording.List(removed.Select(predictor => predictor.Name))}; the rest is not tested."
                : throw new InputException($"The values of {effectName} are too large or too small to compute with."));
        }

        var model = plain with
        {
            Nuisance = [.. nuisance],
            Effects = [.. effects.Select(effect => effect.Direction)],
            EffectUnit = plain.EffectUnit / effects[0].Length,
            Blocks = removed.Where(predictor => predictor.IsFactor).MaxBy(predictor => predictor.Levels.Count)?.Codes,
            CalibratesAcrossBlocks = effects.Count == 1 && subjects is null,
        };
        return resolved with
        {
            Design = Complete(resolved.Design, model, table.Samples),
            Summary = resolved.Summary with { Covariates = covariates.ConvertAll(predictor => predictor.Name) },
            Fields = [.. resolved.Fields, .. removed.Select(predictor => table.FindField(predictor.Name)!.Value)],
        };
    }

    private static List<double[]> Nuisance(LinearModel plain, List<Predictor> removed, string effectName, ICollection<string> warnings)
    {
        List<double[]> nuisance = [.. plain.Nuisance];
        foreach (var (place, predictor) in removed.Index())
        {
            var before = nuisance.Count;
            if (!predictor.IsFactor && plain.HasIntercept)
            {
                Predictor.Centre(predictor.Columns[0]);
            }

            foreach (var column in predictor.IsFactor ? Enumerable.Range(1, predictor.Levels.Count - 1).Select(predictor.Indicator) : predictor.Columns)
            {
                Orthonormal.TryExtend(nuisance, column);
            }

            if (Orthonormal.Beyond(nuisance, plain.Effects).Count == 0)
            {
                var company = place > 0 ? $", alone or with {Wording.List(removed.Take(place).Select(other => other.Name))}," : "";
                var hint = predictor.Levels.Count > 3 ? $" If it names subjects, {Setting.Design} with it as a term tests their means." : "";
                throw Refusal(
                    $"The covariate '{predictor.Name}'{company} is confounded with {effectName}: adjusting for it leaves nothing to test.{hint}", removed);
            }

            if (nuisance.Count == before)
            {
                warnings.Add($"The covariate '{predictor.Name}' adds nothing: it is constant, or follows from the rest of the model.");
            }
        }

        return nuisance;
    }
}
