using System.Text.Json;
using Widemean.Numerics;
using static Widemean.Formats.Scenarios.ScenarioObject;

namespace Widemean.Formats.Scenarios;

/// <summary>The keys of a scenario that describe its cells. Each gives the changes to a cell among which a grid chooses.</summary>
internal static class ScenarioCells
{
    public static Dictionary<string, Func<JsonProperty, IEnumerable<Func<SimulationCell, SimulationCell>>>> Keys() => new()
    {
        ["sizes"] = key => Changes(Lists(key, Whole), (SimulationCell cell, List<int> sizes) => cell with { Sizes = sizes }),
        ["features"] = Each<SimulationCell, int>(Whole, (cell, features) => cell with { Features = features }),
        ["covariance"] = key => Changes(
            Items(key).SelectMany(Covariances), (SimulationCell cell, CovarianceModel[] models) => cell with { Covariances = models }),
        ["noise"] = key => Changes(Items(key).SelectMany(Noises), (SimulationCell cell, NoiseModel noise) => cell with { Noise = noise }),
        ["shift"] = key => Changes(Items(key).SelectMany(Shifts), (SimulationCell cell, ShiftModel shift) => cell with { Shift = shift }),
        ["offset"] = Each<SimulationCell, double>(Number, (cell, offset) => cell with { Offset = offset }),
        ["shuffleFeatures"] = Each<SimulationCell, bool>(Flag, (cell, shuffle) => cell with { ShuffleFeatures = shuffle }),
        ["lag"] = Tuning(Whole, (options, lag) => options with { Lag = lag }),
        ["maxFactors"] = Tuning(Whole, (options, most) => options with { MaxFactors = most }),
        ["ridge"] = Tuning(Number, (options, ridge) => options with { Ridge = ridge }),
        ["reorder"] = Tuning(Flag, (options, reorder) => options with { Reorder = reorder }),
        ["shuffles"] = Tuning(Whole, (options, shuffles) => options with { Shuffles = shuffles }),
        ["cases"] = key => Items(key).SelectMany(Case),
    };

    // Settings that vary together. A case's changes are composed, because the cell that they apply to is not known yet.
    private static List<Func<SimulationCell, SimulationCell>> Case(JsonElement json) =>
        Expand<Func<SimulationCell, SimulationCell>>(json, "case", cell => cell, Keys().ToDictionary(key => key.Key, key => Composing(key.Value)));

    private static Func<JsonProperty, IEnumerable<Func<Func<T, T>, Func<T, T>>>> Composing<T>(Func<JsonProperty, IEnumerable<Func<T, T>>> changes) =>
        key => Changes(changes(key), (Func<T, T> earlier, Func<T, T> later) => value => later(earlier(value)));

    private static IEnumerable<CovarianceModel[]> Covariances(JsonElement json)
    {
        if (json.ValueKind != JsonValueKind.Object || !json.TryGetProperty("groups", out _))
        {
            return Covariance(json).Select(model => new[] { model });
        }

        return Expand<CovarianceModel[]>(json, "covariance of unequal groups", [], new()
        {
            ["groups"] = key => Changes(OneForEachGroup(Items(key)), (CovarianceModel[] _, CovarianceModel[] models) => models),
        });
    }

    private static List<CovarianceModel[]> OneForEachGroup(List<JsonElement> groups)
    {
        List<CovarianceModel[]> grid = [[]];
        foreach (var group in groups)
        {
            grid = Cross(grid, Covariance(group), (earlier, model) => (CovarianceModel[])[.. earlier, model]);
        }

        return grid;
    }

    private static List<CovarianceModel> Covariance(JsonElement json) => Models<CovarianceModel, CovarianceKind>(json, "covariance", WithKind, new()
    {
        ["rho"] = Each<CovarianceModel, double>(Number, (model, rho) => model with { Rho = rho }),
        ["hurst"] = Each<CovarianceModel, double>(Number, (model, hurst) => model with { Hurst = hurst }),
        ["coefficients"] = key => Changes(Lists(key, Number), (CovarianceModel model, List<double> weights) => model with { Coefficients = weights }),
        ["terms"] = Each<CovarianceModel, int>(Whole, (model, terms) => model with { Terms = terms }),
        ["factors"] = Each<CovarianceModel, int>(Whole, (model, factors) => model with { Factors = factors }),
        ["psi"] = Each<CovarianceModel, double>(Number, (model, psi) => model with { Psi = psi }),
        ["variances"] = Each<CovarianceModel, VariancePattern>(
            (value, key) => Choice<VariancePattern>(value, key, "patterns of variances"), (model, pattern) => model with { Variances = pattern }),
        ["scale"] = Each<CovarianceModel, double>(Number, (model, scale) => model with { Scale = scale }),
    });

    private static CovarianceModel WithKind(CovarianceModel model, CovarianceKind kind) => model with { Model = kind };

    private static List<NoiseModel> Noises(JsonElement json) => Models<NoiseModel, NoiseKind>(json, "noise", (model, kind) => model with { Model = kind }, new()
    {
        ["df"] = Each<NoiseModel, double>(Number, (model, df) => model with { Df = df }),
        ["shape"] = Each<NoiseModel, double>(Number, (model, shape) => model with { Shape = shape }),
        ["weight"] = Each<NoiseModel, double>(Number, (model, weight) => model with { Weight = weight }),
        ["variance"] = Each<NoiseModel, double>(Number, (model, variance) => model with { Variance = variance }),
        ["share"] = Each<NoiseModel, double>(Number, (model, share) => model with { Share = share }),
    });

    private static List<ShiftModel> Shifts(JsonElement json) => Models<ShiftModel, ShiftKind>(json, "shift", (model, kind) => model with { Model = kind }, new()
    {
        ["delta"] = Each<ShiftModel, double>(Number, (model, delta) => model with { Delta = delta }),
        ["share"] = Each<ShiftModel, double>(Number, (model, share) => model with { Share = share }),
        ["exponent"] = Each<ShiftModel, double>(Number, (model, exponent) => model with { Exponent = exponent }),
    });

    // A model is its name, or an object with "model" and parameters.
    private static List<TModel> Models<TModel, TKind>(
        JsonElement json, string part, Func<TModel, TKind, TModel> withKind, Dictionary<string, Func<JsonProperty, IEnumerable<Func<TModel, TModel>>>> keys)
        where TModel : new()
        where TKind : struct, Enum
    {
        TKind Kind(JsonElement name, string key) => Choice<TKind>(name, key, part + " models");
        keys["model"] = Each(Kind, withKind);
        return json.ValueKind == JsonValueKind.String ? [withKind(new(), Kind(json, part))] : Expand(json, part, new TModel(), keys);
    }

    private static Func<JsonProperty, IEnumerable<Func<SimulationCell, SimulationCell>>> Tuning<TValue>(
        Func<JsonElement, string, TValue> read, Func<MethodOptions, TValue, MethodOptions> apply) =>
        Each<SimulationCell, TValue>(read, (cell, value) => cell with { Options = apply(cell.Options, value) });

    private static Func<JsonProperty, IEnumerable<Func<T, T>>> Each<T, TValue>(Func<JsonElement, string, TValue> read, Func<T, TValue, T> apply) =>
        key => Changes(Items(key).Select(item => read(item, key.Name)), apply);

    private static IEnumerable<Func<T, T>> Changes<T, TValue>(IEnumerable<TValue> values, Func<T, TValue, T> apply) =>
        values.Select(value => new Func<T, T>(target => apply(target, value)));
}
