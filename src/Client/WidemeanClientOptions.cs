namespace Widemean.Client;

/// <summary>How to reach a cluster.</summary>
public sealed class WidemeanClientOptions
{
    /// <summary>The gateways of one or more silos, as <c>HOST:PORT,HOST:PORT</c>; or the URL of the HTTP API, which passes any proxy.</summary>
    public string Gateways { get; set; } = "127.0.0.1:30000";

    /// <summary>The bearer token of a cluster that is reached by its URL.</summary>
    public string? Token { get; set; }

    /// <summary>The path of this client's certificate in PEM form, for a cluster that asks for mutual TLS.</summary>
    public string? Certificate { get; set; }

    /// <summary>The path of its private key in PEM form, unless the certificate's file holds it.</summary>
    public string? CertificateKey { get; set; }

    /// <summary>The path of the PEM certificate of the authority that signed the silos' certificates.</summary>
    public string? CertificateAuthority { get; set; }

    /// <summary>How long a call keeps trying after a cluster that was reached stops answering; by default two minutes.</summary>
    public TimeSpan RetryFor { get; set; } = TimeSpan.FromMinutes(2);

    /// <summary>How long a first connection waits for something to listen.</summary>
    internal TimeSpan WaitForListener { get; set; } = TimeSpan.FromSeconds(10);
}
