using System.Globalization;
using Widemean.Numerics.Distributions;

namespace Widemean.Numerics.Designs;

/// <summary>The designs that are made of groups: one sample, pairs, independent groups and contrasts.</summary>
internal static class GroupDesigns
{
    public static ResolvedDesign OneSample(Comparison comparison, SampleTable table, ICollection<string> warnings)
    {
        table = ModelDesigns.WithKnownCovariates(comparison, table, warnings);
        var named = comparison.Group is not null || comparison.Compare.Count > 0;
        var groups = named ? Grouping.Groups(comparison, table, warnings) : [new("all", Field: -1, table.Samples)];
        if (groups.Count != 1)
        {
            throw new InputException(
                $"A one-sample test takes one group, not {Wording.List(groups.Select(group => group.Name))}. " +
                $"Choose it with {Setting.Compare} or {Setting.Where}.");
        }

        var subject = named ? groups[0].ToString() : Wording.Count(table.Samples.Count, "sample");
        var description = $"mean of {subject} against {(comparison.Mean is null ? "zero" : "the given vector")}";
        return Complete(comparison, table, groups, "one-sample", description, contrast: null, warnings);
    }

    public static ResolvedDesign Independent(Comparison comparison, SampleTable table, ICollection<string> warnings)
    {
        table = ModelDesigns.WithKnownCovariates(comparison, table, warnings);
        return OfSeveral(comparison, table, Grouping.Groups(comparison, table, warnings), warnings);
    }

    private static ResolvedDesign OfSeveral(Comparison comparison, SampleTable table, List<Group> groups, ICollection<string> warnings)
    {
        if (groups.Count < 2)
        {
            throw new InputException(groups.Count == 0
                ? "No sample has a group label."
                : $"A comparison needs two groups or more, but there is only {groups[0]}. To test its mean against zero, give {Setting.OneSample}.");
        }

        var paired = comparison.Pair is { } pair ? $", within each {table.Fields[table.Field(pair, Setting.Pair)]}" : "";
        var listed = Wording.List(groups.Select(group => group.ToString()), 12) + paired;
        if (comparison.Contrast.Count == 0)
        {
            return groups.Count == 2
                ? Complete(comparison, table, groups, "two-sample", $"{groups[0]} minus {groups[1]}{paired}", contrast: null, warnings)
                : Complete(comparison, table, groups, "many-groups", $"{groups.Count} groups: {listed}", contrast: null, warnings);
        }

        var contrast = comparison.Contrast.Select(row => ContrastRow(row, [.. groups.Select(group => group.Name)], warnings)).ToArray();
        var spelled = string.Join("; ", comparison.Contrast.Select(row => Spell(row, groups.Select(group => group.Name))));
        return Complete(comparison, table, groups, "contrast", $"contrast {spelled} of {listed}", contrast, warnings);
    }

    public static ResolvedDesign Paired(Comparison comparison, SampleTable table, ICollection<string> warnings)
    {
        var field = table.Field(comparison.Pair!, Setting.Pair);
        table = ModelDesigns.WithKnownCovariates(comparison, table, warnings);
        var groups = Grouping.Groups(comparison, table, warnings);
        if (groups.SelectMany(group => group.Samples).FirstOrDefault(sample => sample[field].Length == 0) is { } unnamed)
        {
            throw new InputException($"Sample '{unnamed.Name}' has nothing in column '{table.Fields[field]}', so it cannot be paired.");
        }

        // Anything but plain pairs is a linear model with a level for each subject.
        if (groups is not [var first, var second] || comparison.Covariates.Count > 0 || comparison.Contrast.Count > 0)
        {
            return OfSeveral(comparison, table, groups, warnings);
        }

        var firsts = first.Samples.ToLookup(sample => sample[field]);
        var seconds = second.Samples.ToLookup(sample => sample[field]);
        var subjects = firsts.Concat(seconds).Select(subject => subject.Key).Distinct().Order(StringComparer.Ordinal).ToList();
        if (subjects.FindAll(subject => firsts[subject].Count() != 1 || seconds[subject].Count() != 1) is { Count: > 0 } incomplete)
        {
            var counts = incomplete.Select(subject => $"{subject} has {firsts[subject].Count()} and {seconds[subject].Count()}");
            throw new InputException(
                $"Incomplete pairs: each {table.Fields[field]} needs one '{first.Name}' and one '{second.Name}' sample, but {Wording.List(counts)}. " +
                $"To use them all the same, give {Setting.Design} with the subjects and the groups as its terms.");
        }

        if (subjects.Count < 2)
        {
            throw new InputException("Too few samples: there is 1 pair, and every test needs at least 2.");
        }

        var design = new Design(DesignKinds.OneSample, [.. subjects.Select(subject => firsts[subject].First().Column)], [subjects.Count])
        {
            Subtracted = [.. subjects.Select(subject => seconds[subject].First().Column)],
        };
        return new(design, Summary("paired", $"{first} minus {second}, paired by {table.Fields[field]}", groups)) { Fields = [field, first.Field] };
    }

    /// <summary>A row of a contrast as the command line takes it.</summary>
    public static string Spell(IReadOnlyDictionary<string, double> weights, IEnumerable<string> groups) => string.Join(
        ',', groups.Where(name => weights.GetValueOrDefault(name) != 0).Select(name => string.Create(CultureInfo.InvariantCulture, $"{name}={weights[name]}")));

    private static ResolvedDesign Complete(
        Comparison comparison, SampleTable table, List<Group> groups, string kind, string description, double[][]? contrast, ICollection<string> warnings)
    {
        if (groups.FindAll(group => group.Samples.Count < 2) is { Count: > 0 } small)
        {
            var hint = groups.Count > 3 && groups.TrueForAll(group => SampleTable.Number(group.Name) is not null)
                ? $" For a numeric column, give {Setting.Trait}."
                : "";
            throw new InputException(
                "Too few samples: every test needs at least 2 in each group, " +
                $"but there {(small.Count == 1 ? "is" : "are")} {Wording.List(small.Select(group => group.ToString()))}.{hint}");
        }

        var samples = groups.SelectMany(group => group.Samples).ToList();
        var design = Design.OfGroups([.. groups.Select(group => group.Samples.Count)]) with { Columns = [.. samples.Select(sample => sample.Column)] };
        if (contrast is not null)
        {
            var isOne = GroupBasis.Of(design.Sizes, contrast).Effects == 1;
            design = design with { Kind = isOne ? DesignKinds.OneContrast : DesignKinds.ManyGroups, Contrast = contrast };
        }

        if (design.Effects is > 1 and <= SequentialTails.MostEffects)
        {
            design = design with { EffectOrder = EffectOrders.Rotation(LinearModel.OfGroups(design).Effects, EffectOrders.ByName(samples)) };
        }

        var resolved = new ResolvedDesign(design, Summary(kind, description, groups)) { Fields = [groups[0].Field] };
        return comparison.Covariates.Count == 0 && comparison.Pair is null
            ? resolved
            : ModelDesigns.Adjust(resolved, comparison, table with { Samples = samples }, warnings);
    }

    private static DesignSummary Summary(string kind, string description, List<Group> groups) =>
        new()
        {
            Kind = kind,
            Description = description,
            Samples = groups.Sum(group => group.Samples.Count),
            Groups = groups.ConvertAll(group => group.Summary()),
        };

    public static double[] ContrastRow(IReadOnlyDictionary<string, double> weights, string[] groups, ICollection<string> warnings)
    {
        if (weights.Keys.FirstOrDefault(name => !groups.Contains(name)) is { } excluded)
        {
            throw new InputException($"{Setting.Contrast} names group '{excluded}', which {Setting.Compare} leaves out.");
        }

        double[] row = Array.ConvertAll(groups, weights.GetValueOrDefault);
        var size = row.Sum(Math.Abs);
        if (size is not (> 1e-100 and < 1e100))
        {
            throw new InputException($"Each {Setting.Contrast} needs finite weights, and one that is not zero.");
        }

        if (Math.Abs(row.Sum()) > 1e-12 * size)
        {
            var spelled = Spell(weights, groups);
            warnings.Add(
                $"The weights of contrast {spelled} add up to {Wording.Number(row.Sum())}, not 0, so it also tests the overall level of each feature.");
        }

        return row;
    }
}
