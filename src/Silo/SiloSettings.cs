using System.Net;
using Widemean.Numerics;

namespace Widemean.Silo;

/// <summary>Where a silo keeps its data and whom it lets in, from the <c>Widemean</c> section of the configuration.</summary>
internal sealed class SiloSettings
{
    public const string Section = "Widemean";

    private const int ShortestToken = 16;

    /// <summary>A directory, or <c>s3://BUCKET/PREFIX</c>.</summary>
    public string? Data { get; set; }

    /// <summary>The URL of an object store other than Amazon's.</summary>
    public string? S3Endpoint { get; set; }

    /// <summary>A StackExchange.Redis connection string, such as <c>host:6379,password=...</c>.</summary>
    public string? Redis { get; set; }

    /// <summary>The address of the silo port and the gateway port.</summary>
    public string Address { get; set; } = "127.0.0.1";

    public string HttpAddress { get; set; } = "127.0.0.1";

    public int SiloPort { get; set; } = 11111;

    public int GatewayPort { get; set; } = 30000;

    public int HttpPort { get; set; } = 8080;

    public string? Token { get; set; }

    public string? TokenFile { get; set; }

    public string? Certificate { get; set; }

    public string? CertificateKey { get; set; }

    public string? CertificateAuthority { get; set; }

    /// <summary>Whether the HTTP port speaks TLS, with <see cref="Certificate"/>.</summary>
    public bool Https { get; set; }

    public bool AllowAnonymousHttp { get; set; }

    public bool AllowPlainOrleans { get; set; }

    /// <summary>Further names, separated by commas, under which a proxy reaches an HTTP port on loopback.</summary>
    public string AllowedHosts { get; set; } = "";

    /// <summary>A silo counts as dead after three probes of this length.</summary>
    public TimeSpan ProbeTimeout { get; set; } = TimeSpan.FromSeconds(5);

    public TimeSpan DrainTimeout { get; set; } = TimeSpan.FromSeconds(25);

    public IPAddress OrleansIp() => Parse(Address, "--address");

    public IPAddress HttpIp() => Parse(HttpAddress, "--http-address");

    public IPEndPoint GatewayEndPoint() => new(OrleansIp(), GatewayPort);

    /// <summary>Silos that have lost their cluster give the store up well within this time; those that do not are another cluster.</summary>
    public TimeSpan RivalPatience() => TimeSpan.FromSeconds(10) + (4 * ProbeTimeout);

    /// <summary>Refuses settings that would open a port to the network unguarded, and reads the token's file.</summary>
    public void Check()
    {
        Require(!string.IsNullOrWhiteSpace(Data), "A silo needs a data directory: give --data DIR.");
        int[] ports = [SiloPort, GatewayPort, HttpPort];
        Require(
            ports.All(port => port is > 0 and <= ushort.MaxValue) && ports.Distinct().Count() == ports.Length,
            "The three ports must differ, and lie from 1 to 65535.");
        Require(ProbeTimeout > TimeSpan.Zero && DrainTimeout > TimeSpan.Zero, "The settings ProbeTimeout and DrainTimeout must be more than zero.");
        Token = TokenFile is null ? Token : ReadToken(TokenFile);
        Require(
            Token is null || (Token.Length >= ShortestToken && !Token.AsSpan().ContainsAnyExceptInRange('!', '~')),
            $"The token must have at least {ShortestToken} ASCII characters, and no spaces. 'openssl rand -hex 32' makes one.");
        Require(
            IPAddress.IsLoopback(HttpIp()) || Token is not null || AllowAnonymousHttp,
            $"HTTP on {HttpAddress} needs a bearer token: give --token-file, or opt out with --allow-anonymous-http.");
        Require(
            IPAddress.IsLoopback(OrleansIp()) || Certificate is not null || AllowPlainOrleans,
            $"The Orleans ports on {Address} need mutual TLS: give --certificate and --certificate-authority, or opt out with --allow-plain-orleans.");
        Require(!Https || Certificate is not null, "--https needs --certificate.");
    }

    private static void Require(bool condition, string otherwise)
    {
        if (!condition)
        {
            throw new InputException(otherwise);
        }
    }

    private static IPAddress Parse(string address, string option) =>
        address == "localhost" ? IPAddress.Loopback
        : IPAddress.TryParse(address, out var parsed) ? parsed
        : throw new InputException($"{option} needs an IP address, such as 127.0.0.1 or 0.0.0.0, not '{address}'.");

    private static string ReadToken(string path)
    {
        try
        {
            return File.ReadAllText(path).Trim();
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new InputException($"Cannot read the token: {fault.Message}", fault);
        }
    }
}
