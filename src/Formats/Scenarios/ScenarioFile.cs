using System.Text.Json;
using Widemean.Formats.Reading;
using Widemean.Numerics;
using static Widemean.Formats.Scenarios.ScenarioObject;

namespace Widemean.Formats.Scenarios;

/// <summary>Reads a scenario: JSON, in which comments and trailing commas are allowed.</summary>
internal static class ScenarioFile
{
    private const int Version = 1;
    private const int MostCharacters = 1 << 22;

    public static SimulationRequest Read(string path)
    {
        try
        {
            FullRuntime.RequireUnlessRereadable(path);
            using var reader = path == "-" ? new StreamReader(Console.OpenStandardInput()) : new StreamReader(path);
            var text = new char[MostCharacters + 1];
            var length = reader.ReadBlock(text);
            return length > MostCharacters ? throw new InputException("It is over 4 MB, which no scenario is.") : Parse(new string(text, 0, length));
        }
        catch (Exception fault) when (fault is InputException or IOException or UnauthorizedAccessException or ArgumentException)
        {
            var cause = fault switch
            {
                FileNotFoundException or DirectoryNotFoundException or ArgumentException => "There is no such file.",
                _ when Directory.Exists(path) => "It is a folder.",
                _ => fault.Message,
            };
            throw new InputException($"Scenario '{path}': {cause}", fault);
        }
    }

    public static SimulationRequest Parse(string text)
    {
        try
        {
            using var document = JsonDocument.Parse(text, new() { CommentHandling = JsonCommentHandling.Skip, AllowTrailingCommas = true });
            return Parse(document.RootElement);
        }
        catch (JsonException fault)
        {
            throw new InputException($"It is not valid JSON at line {fault.LineNumber + 1}, character {fault.BytePositionInLine + 1}.", fault);
        }
        catch (InvalidOperationException fault)
        {
            throw new InputException("It holds text that is not valid Unicode.", fault);
        }
    }

    private static SimulationRequest Parse(JsonElement json)
    {
        // A later version's keys would be unknown here, so the version is looked at first.
        if (json.ValueKind == JsonValueKind.Object && json.TryGetProperty("version", out var version) && Whole(version, "version") != Version)
        {
            throw new InputException($"It has format version {version}, and this release reads version {Version}.");
        }

        var scenario = new SimulationRequest();
        var keys = ScenarioCells.Keys();
        void ForAllCells(string name, Func<JsonProperty, SimulationRequest> read) => keys[name] = key =>
        {
            scenario = read(key);
            return [cell => cell];
        };

        ForAllCells("methods", key => scenario with { Methods = Items(key).ConvertAll(item => Text(item, key.Name)) });
        ForAllCells("twoSided", key => scenario with { TwoSided = Items(key).ConvertAll(item => Text(item, key.Name)) });
        ForAllCells("omitFailures", key => scenario with { OmitFailures = Flag(key.Value, key.Name) });
        ForAllCells("statistics", key => scenario with { Statistics = Flag(key.Value, key.Name) });
        ForAllCells("along", key => scenario with { Along = Text(key.Value, key.Name) });
        ForAllCells("alpha", key => scenario with { Alpha = Items(key).ConvertAll(item => Number(item, key.Name)) });
        ForAllCells("replicates", key => scenario with { Replicates = Whole(key.Value, key.Name) });
        ForAllCells("seed", key => scenario with { Seed = Seed(key.Value, key.Name) });
        ForAllCells("title", key => scenario with { Title = Text(key.Value, key.Name) });
        ForAllCells("version", _ => scenario);

        var cells = Expand(json, "scenario", new SimulationCell { Sizes = [], Features = 0 }, keys);
        SimulationCell.CheckAll(cells);
        return scenario with { Cells = cells };
    }
}
