using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.Logging;
using Widemean.Client;
using Widemean.Grains;
using Widemean.Numerics;

namespace Widemean.Silo;

/// <summary>Reads a silo's settings from a file, the environment and the command line.</summary>
internal static class SiloConfiguration
{
    public static IConfigurationRoot Read(string? file, IReadOnlyDictionary<string, string?> overrides)
    {
        var sources = new ConfigurationBuilder().AddInMemoryCollection(new Dictionary<string, string?>
        {
            ["Logging:LogLevel:Default"] = "Warning",
            ["Logging:LogLevel:Orleans.Runtime.Silo"] = "Error",
            ["Logging:LogLevel:Widemean"] = "Information",
            ["Logging:Console:FormatterName"] = Console.IsErrorRedirected ? "json" : "simple",
        });
        try
        {
            return (file is null ? sources : sources.AddJsonFile(Path.GetFullPath(file)))
                .AddEnvironmentVariables()
                .AddInMemoryCollection(overrides.Select(setting => KeyValuePair.Create($"{SiloSettings.Section}:{setting.Key}", setting.Value)))
                .Build();
        }
        catch (Exception fault) when (fault is IOException or InvalidDataException or UnauthorizedAccessException or ArgumentException)
        {
            throw new InputException($"Cannot read the configuration '{file}': {fault.GetBaseException().Message}", fault);
        }
    }

    public static T Bind<T>(IConfiguration configuration)
        where T : new()
    {
        // A misspelt limit or token that was ignored would leave the silo more open than its operator thinks.
        Type[] holders = [typeof(SiloSettings), typeof(NodeOptions), typeof(WidemeanClientOptions)];
        string[] known = [.. holders.SelectMany(type => type.GetProperties()).Select(setting => setting.Name).Distinct()];
        var section = configuration.GetSection(SiloSettings.Section);
        if (section.GetChildren().FirstOrDefault(setting => !known.Contains(setting.Key, StringComparer.OrdinalIgnoreCase)) is { Key: var unknown })
        {
            throw new InputException($"There is no setting '{unknown}'. {Wording.Choices(unknown, "settings", known)}");
        }

        try
        {
            return section.Get<T>() ?? new();
        }
        catch (InvalidOperationException fault)
        {
            throw new InputException(fault.Message, fault);
        }
    }

    public static void AddLogging(ILoggingBuilder logging, IConfiguration configuration) => logging
        .AddSimpleConsole(simple =>
        {
            simple.SingleLine = true;
            simple.TimestampFormat = "HH:mm:ss ";
        })
        .AddJsonConsole(json =>
        {
            json.UseUtcTimestamp = true;
            json.TimestampFormat = "yyyy-MM-dd'T'HH:mm:ss.fff'Z'";
        })
        .AddConfiguration(configuration.GetSection("Logging"))
        .AddConsole(console =>
        {
            console.LogToStandardErrorThreshold = LogLevel.Trace;
            console.FormatterName = configuration["Logging:Console:FormatterName"];
        });
}
