using System.Globalization;
using Widemean.Numerics.Populations;

namespace Widemean.Numerics;

/// <summary>One combination of a simulation's settings.</summary>
public sealed record SimulationCell
{
    internal const int MostCells = 10_000;
    internal const int MostFeatures = 200_000;
    internal const int MostSamples = 5_000;
    internal const int MostValues = 1 << 24;
    private const int MostGroups = 50;

    /// <summary>The size of each group; one size is one sample.</summary>
    public required IReadOnlyList<int> Sizes { get; init; }

    /// <summary>How many features there are.</summary>
    public required int Features { get; init; }

    /// <summary>One covariance for all groups, or one for each. By default the identity.</summary>
    public IReadOnlyList<CovarianceModel> Covariances { get; init; } = [new()];

    /// <summary>The distribution of the innovations.</summary>
    public NoiseModel Noise { get; init; } = new();

    /// <summary>The difference in means.</summary>
    public ShiftModel Shift { get; init; } = new();

    /// <summary>A constant added to every value, which shows up tests that are not shift invariant.</summary>
    public double Offset { get; init; }

    /// <summary>Whether the features are put in a random order, the same in every replicate.</summary>
    public bool ShuffleFeatures { get; init; }

    /// <summary>The tuning of those methods that have any.</summary>
    public MethodOptions Options { get; init; } = new();

    /// <summary>What a paper reports for this cell.</summary>
    public IReadOnlyList<PublishedFigure> Published { get; init; } = [];

    internal bool IsNull => Shift.ShiftedFeatures(Features) == 0 && (Sizes.Count > 1 || Offset == 0);

    /// <summary>Whether it has two groups, each with latent factors.</summary>
    internal bool HasFactors =>
        Sizes.Count == 2 && Covariances.All(model => model is { Model: CovarianceKind.Factor } or { Model: CovarianceKind.Compound, Rho: > 0 });

    /// <summary>Checks the models. What depends on the number of samples is left to the analysis.</summary>
    internal static void CheckAll(IReadOnlyList<SimulationCell> cells)
    {
        if (cells.Count is 0 or > MostCells || cells.Any(cell => cell is null || cell.Covariances.Contains(null) || cell.Published.Contains(null)))
        {
            throw new InputException($"A scenario must have 1 to {Wording.Count(MostCells, "cell")}, and nothing in them may be null.");
        }

        foreach (var cell in cells)
        {
            cell.Check();
        }
    }

    /// <summary>The settings by column name: those of the data, then the methods' tuning where it is not the default.</summary>
    internal List<(string Name, string Value)> Settings()
    {
        var settings = DataSettings();
        var defaults = new MethodOptions();
        (string Name, string Value, bool Shown)[] tuning =
        [
            ("lag", ModelParameter.Spell(Options.Lag), Options.Lag != defaults.Lag),
            ("max_factors", ModelParameter.Spell(Options.MaxFactors), Options.MaxFactors != defaults.MaxFactors),
            ("ridge", ModelParameter.Spell(Options.Ridge ?? 0), Options.Ridge is not null),
            ("reorder", "true", Options.Reorder),
            ("shuffles", ModelParameter.Spell(Options.Shuffles), Options.Shuffles != defaults.Shuffles),
        ];
        settings.AddRange(tuning.Where(setting => setting.Shown).Select(setting => (setting.Name, setting.Value)));
        return settings;
    }

    /// <summary>
    /// The cell's random stream: an FNV-1a hash of the data's settings, so that a cell gives the same counts alone as in any grid.
    /// </summary>
    internal long Stream()
    {
        var hash = 0xCBF29CE484222325;
        foreach (var character in string.Concat(DataSettings().Select(setting => $"{setting.Name}={setting.Value};")))
        {
            hash = (hash ^ character) * 0x100000001B3;
        }

        return (long)(hash >> 2) | (1L << 62);
    }

    private void Check()
    {
        if (!Published.All(figure => figure is { Rate: >= 0 and <= 1, Replicates: > 0 }))
        {
            throw new InputException("A published figure needs a rate from 0 to 1, and at least one replicate.");
        }

        if (Sizes.Count is 0 or > MostGroups || Sizes.Any(size => size < 2))
        {
            throw new InputException($"'sizes' must give the size, at least 2, of each of 1 to {MostGroups} groups.");
        }

        if (Features is < 1 or > MostFeatures)
        {
            throw new InputException($"'features' must be from 1 to {MostFeatures}, not {Features}.");
        }

        if (Covariances.Count != 1 && Covariances.Count != Sizes.Count)
        {
            throw new InputException(
                $"There are {Wording.Count(Covariances.Count, "covariance")} for {Wording.Count(Sizes.Count, "group")}; give one for all, or one for each.");
        }

        if (!(Math.Abs(Offset) <= 1e9))
        {
            throw new InputException("'offset' must be from -1e9 to 1e9.");
        }

        foreach (var covariance in Covariances)
        {
            covariance.Check();
        }

        Noise.Check();
        Shift.Check();
    }

    private List<(string Name, string Value)> DataSettings()
    {
        var groups = Covariances.Select(covariance => covariance.Settings().ToDictionary()).ToList();
        List<(string Name, string Value)> settings =
        [
            ("sizes", string.Join('+', Sizes.Select(size => size.ToString(CultureInfo.InvariantCulture)))),
            ("features", ModelParameter.Spell(Features)),
        ];
        foreach (var name in Covariances.SelectMany(covariance => covariance.Settings()).Select(setting => setting.Name).Distinct())
        {
            var values = groups.ConvertAll(group => group.GetValueOrDefault(name, "NA"));
            settings.Add((name, name == "covariance" || values.Distinct().Count() > 1 ? string.Join('|', values) : values[0]));
        }

        settings.AddRange([.. Noise.Settings(), .. Shift.Settings()]);
        if (Offset != 0)
        {
            settings.Add(("offset", ModelParameter.Spell(Offset)));
        }

        if (ShuffleFeatures)
        {
            settings.Add(("shuffle_features", "true"));
        }

        return settings;
    }
}

/// <summary>What a paper reports for one method in one cell.</summary>
public sealed record PublishedFigure
{
    /// <summary>The id of the method.</summary>
    public required string Method { get; init; }

    /// <summary>The level.</summary>
    public required double Alpha { get; init; }

    /// <summary>The share of replicates that were rejected.</summary>
    public required double Rate { get; init; }

    /// <summary>How many replicates the paper ran.</summary>
    public required int Replicates { get; init; }

    /// <summary>The mean estimated degrees of freedom, if the paper gives it.</summary>
    public double? Df { get; init; }
}
