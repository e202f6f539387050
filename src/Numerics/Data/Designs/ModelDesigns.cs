using Widemean.Numerics.Kernels;

namespace Widemean.Numerics.Designs;

/// <summary>The designs that are a linear model: a numeric trait, or one effect beside covariates.</summary>
internal static class ModelDesigns
{
    private static readonly HashSet<string> Gaps = new(["", "NA", "N/A", "#N/A", "NaN", "null"], StringComparer.OrdinalIgnoreCase);

    public static ResolvedDesign OfTrait(Comparison comparison, SampleTable table, ICollection<string> warnings)
    {
        var field = table.Field(comparison.Trait!, Setting.Trait);
        var name = table.Fields[field];
        table = WithKnownCovariates(comparison, WithKnown(table, field, warnings), warnings);
        var trait = Numbers(table, field) ?? throw new InputException(
            $"{Setting.Trait} needs numbers, but column '{name}' holds " +
            $"{Wording.List(table.Labels(field).Where(label => SampleTable.Number(label) is null), 3)}. For labels, give {Setting.Group}.");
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
        var deviation = Math.Sqrt(Centre(trait) / (count - 1));
        var resolved = new ResolvedDesign(
            new(DesignKinds.LinearModel, [.. table.Samples.Select(sample => sample.Column)], [count]),
            new() { Kind = "trait", Description = $"association with {name} (n = {count})", Samples = count });
        List<double[]> intercept = [[.. Enumerable.Repeat(1 / Math.Sqrt(count), count)]];
        var model = new LinearModel([.. intercept], trait, deviation, HasIntercept: true, ties) { TraitDeviation = deviation };
        return Fit(resolved, comparison, table, model, $"the trait '{name}'", warnings);
    }

    /// <summary>Adds covariates to a design of groups, whose samples <paramref name="table"/> holds in the design's order.</summary>
    public static ResolvedDesign Adjust(ResolvedDesign resolved, Comparison comparison, SampleTable table, ICollection<string> warnings)
    {
        var sizes = resolved.Design.Sizes;
        var basis = GroupBasis.Of(sizes, resolved.Design.Contrast);
        if (basis.Effects > 1)
        {
            throw new InputException(
                $"{Setting.Covariates} needs one effect: " +
                $"two groups ({Setting.Compare} A,B), one sample, a {Setting.Trait}, or a {Setting.Contrast} with one row.");
        }

        var columns = Array.ConvertAll(
            basis.Directions, direction => sizes.SelectMany((size, group) => Enumerable.Repeat(direction[group] / Math.Sqrt(size), size)).ToArray());
        var model = new LinearModel(columns[1..], columns[0], basis.EffectUnit, basis.IgnoresConstant, []);
        return Fit(resolved, comparison, table, model, sizes.Length == 1 ? "the mean" : "the group", warnings);
    }

    /// <summary>Leaves out the samples that lack a covariate.</summary>
    public static SampleTable WithKnownCovariates(Comparison comparison, SampleTable table, ICollection<string> warnings) =>
        comparison.Covariates.Aggregate(table, (kept, name) => WithKnown(kept, kept.Field(name, Setting.Covariates), warnings));

    private static ResolvedDesign Fit(
        ResolvedDesign resolved, Comparison comparison, SampleTable table, LinearModel plain, string effectName, ICollection<string> warnings)
    {
        List<double[]> nuisance = [.. plain.Nuisance];
        var names = new List<string>();
        foreach (var field in comparison.Covariates.Select(name => table.Field(name, Setting.Covariates)).Distinct())
        {
            var name = table.Fields[field];
            var before = nuisance.Count;
            foreach (var column in Columns(table, field, plain.HasIntercept, warnings))
            {
                Orthonormal.TryExtend(nuisance, column);
            }

            if (Orthonormal.Remainder(nuisance, plain.Effect) is null)
            {
                var company = names.Count > 0 ? $", alone or with {Wording.List(names)}," : "";
                throw new InputException($"The covariate '{name}'{company} is confounded with {effectName}: adjusting for it leaves nothing to test.");
            }

            if (nuisance.Count == before)
            {
                warnings.Add($"The covariate '{name}' adds nothing: it is constant, or follows from the rest of the model.");
            }

            names.Add(name);
        }

        var count = table.Samples.Count;
        if (count < nuisance.Count + 2)
        {
            throw new InputException($"Too few samples: with these covariates the test needs at least {nuisance.Count + 2}, but there are {count}.");
        }

        var (effect, length) = Orthonormal.Remainder(nuisance, plain.Effect)
            ?? throw new InputException($"The values of {effectName} are too large or too small to compute with.");
        var design = resolved.Design with
        {
            Kind = DesignKinds.LinearModel,
            Sizes = [count],
            Contrast = null,
            Model = plain with { Nuisance = [.. nuisance], Effect = effect, EffectUnit = plain.EffectUnit / length },
            NotExchangeable = names.Count > 0
                ? "samples with different covariates differ even under the null hypothesis. The rotation p-value needs no shuffling"
                : null,
        };
        return new(design, resolved.Summary with { Covariates = names });
    }

    private static IEnumerable<double[]> Columns(SampleTable table, int field, bool centred, ICollection<string> warnings)
    {
        if (Numbers(table, field) is { } numbers)
        {
            if (centred)
            {
                Centre(numbers);
            }

            return [numbers];
        }

        var labels = table.Labels(field);
        if (labels.FindAll(label => SampleTable.Number(label) is null) is var words && words.Count < labels.Count)
        {
            warnings.Add($"The covariate '{table.Fields[field]}' counts as categorical, since beside numbers it holds {Wording.List(words, 3)}.");
        }

        return labels.Skip(1).Select(label => table.Samples.Select(sample => sample[field] == label ? 1.0 : 0).ToArray());
    }

    // NA is a gap among numbers, but a label, such as North America, among words.
    private static SampleTable WithKnown(SampleTable table, int field, ICollection<string> warnings)
    {
        var present = table with { Samples = table.Samples.FindAll(sample => !Gaps.Contains(sample[field])) };
        var kept = Numbers(present, field) is not null ? present.Samples : table.Samples.FindAll(sample => sample[field].Length > 0);
        if (kept.Count < table.Samples.Count)
        {
            var names = table.Samples.Except(kept).Select(sample => sample.Name);
            warnings.Add(
                $"Left out {Wording.Count(table.Samples.Count - kept.Count, "sample")} with no value in column '{table.Fields[field]}': " +
                $"{Wording.List(names)}.");
        }

        return kept.Count > 0 ? table with { Samples = kept } : throw new InputException($"Column '{table.Fields[field]}' has no value for any sample in use.");
    }

    // A column with no decimal point may use the decimal comma.
    private static double[]? Numbers(SampleTable table, int field)
    {
        var usesPoint = table.Samples.Exists(sample => sample[field].Contains('.'));
        var numbers = table.Samples.ConvertAll(sample => SampleTable.Number(usesPoint ? sample[field] : sample[field].Replace(',', '.')));
        return numbers.Contains(null) ? null : [.. numbers.Select(number => number!.Value)];
    }

    private static double Centre(double[] values) => Vectors.Centre(values, values[0], Vectors.Sum(values, values[0]) / values.Length, values);
}
