using System.Globalization;
using System.Text.Json;

namespace Widemean.Numerics.Populations;

/// <summary>A parameter of a covariance, noise or shift model: its key in a scenario, its value if given, and what the model wants of it.</summary>
internal readonly record struct ModelParameter(string Key, double? Value, bool Applies, bool Required, string Range, Func<double, bool> Fits)
{
    public static string Spell<T>(T choice)
        where T : struct, Enum => JsonNamingPolicy.KebabCaseLower.ConvertName(choice.ToString());

    public static string Spell(double value) => value.ToString("R", CultureInfo.InvariantCulture).Replace('E', 'e');

    public static void CheckAll<T>(string part, T model, IEnumerable<ModelParameter> parameters)
        where T : struct, Enum
    {
        var owner = Enum.IsDefined(model) ? $"{part} model '{Spell(model)}'" : throw new InputException($"There is no {part} model {model}.");
        foreach (var parameter in parameters)
        {
            var fault = parameter switch
            {
                { Value: null, Applies: true, Required: true } => $"The {owner} needs '{parameter.Key}', {parameter.Range}.",
                { Value: not null, Applies: false } => $"The {owner} takes no '{parameter.Key}'.",
                { Value: { } value } when !double.IsFinite(value) || !parameter.Fits(value) =>
                    $"'{parameter.Key}' of the {owner} must be {parameter.Range}, not {Spell(value)}.",
                _ => null,
            };
            if (fault is not null)
            {
                throw new InputException(fault);
            }
        }
    }

    public static IEnumerable<(string Name, string Value)> Given(IEnumerable<ModelParameter> parameters, string prefix = "") =>
        parameters.Where(parameter => parameter.Value is not null).Select(parameter => (prefix + parameter.Key, Spell(parameter.Value!.Value)));
}
