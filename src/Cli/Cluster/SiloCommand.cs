using System.CommandLine;
using System.Globalization;
using Widemean.Silo;
using static Widemean.Cli.Options.OptionKinds;

namespace Widemean.Cli.Cluster;

internal static class SiloCommand
{
    public static Command Create(Terminal terminal)
    {
        // Each option sets the setting of the same name: --http-port is Widemean:HttpPort.
        Option[] settings =
        [
            Text("--data", "DIR", "Where datasets, jobs and results are kept: a directory, or s3://BUCKET/PREFIX. All silos of a cluster share it."),
            StoreCommands.S3Endpoint(),
            Text("--redis", "HOST:PORT", "The Redis server in which several silos find one another."),
            Whole("--silo-port", 1, "The port for other silos; by default 11111."),
            Whole("--gateway-port", 1, "The port for --cluster and .NET clients; by default 30000."),
            Whole("--http-port", 1, "By default 8080."),
            Whole("--threads", 1, "How many parts to compute at once; by default one for each processor."),
            Text("--address", "IP", "Where the silo and gateway ports listen; by default 127.0.0.1. Any other needs --certificate."),
            Text("--http-address", "IP", "Where the HTTP port listens; by default 127.0.0.1. Any other needs a token."),
            Text("--token-file", "FILE", "Holds the bearer token that HTTP callers must send."),
            Text("--certificate", "FILE", "This silo's PEM certificate, for mutual TLS on the silo and gateway ports."),
            Text("--certificate-key", "FILE", "Its PEM private key."),
            Text("--certificate-authority", "FILE", "The PEM certificate that signed those of all silos and clients."),
            Flag("--https", "Serve HTTP over TLS with --certificate."),
            Flag("--allow-anonymous-http", "Serve HTTP beyond loopback without a token."),
            Flag("--allow-plain-orleans", "Open the silo and gateway ports beyond loopback without TLS."),
        ];
        var config = Text("--config", "FILE", "A JSON file of settings. The environment overrides it, and options override both.");
        var command = new Command("silo", "Run a node of a cluster, with its HTTP API.");
        AddTo(command, [.. settings, config]);
        command.SetAction((parsed, stop) => SiloHost.RunAsync(
            parsed.GetValue(config),
            settings.Where(option => parsed.GetResult(option) is { Implicit: false }).ToDictionary(
                option => option.Name.Replace("-", "", StringComparison.Ordinal),
                option => Convert.ToString(parsed.GetResult(option)!.GetValueOrDefault<object>(), CultureInfo.InvariantCulture)),
            line =>
            {
                terminal.Out.Write(line + "\n");
                terminal.Out.Flush();
            },
            stop));
        return command;
    }
}
