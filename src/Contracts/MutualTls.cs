using System.Net.Security;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using Orleans.Connections.Security;
using Widemean.Numerics;

namespace Widemean.Contracts;

/// <summary>Mutual TLS on the Orleans ports: each side admits whoever holds a certificate that the cluster's authority signed.</summary>
internal sealed class MutualTls(X509Certificate2 own, X509Certificate2Collection intermediates, X509Certificate2Collection authorities)
{
    public X509Certificate2 Certificate => own;

    /// <summary>The certificates that follow it in its file, which lead to the authority.</summary>
    public X509Certificate2Collection Intermediates => intermediates;

    /// <summary>Loads PEM files; gives null where none is named.</summary>
    public static MutualTls? Load(string? certificate, string? key, string? authority)
    {
        if (certificate is null && key is null && authority is null)
        {
            return null;
        }

        if (certificate is null || authority is null)
        {
            throw new InputException("Mutual TLS needs both a certificate and the certificate of its authority.");
        }

        var authorities = LoadAuthorities(authority);
        try
        {
            var chain = new X509Certificate2Collection();
            chain.ImportFromPemFile(certificate);
            using var pem = X509Certificate2.CreateFromPemFile(certificate, key);

            // Windows cannot use a key that was only ever in memory, hence the round trip.
            return new(X509CertificateLoader.LoadPkcs12(pem.Export(X509ContentType.Pkcs12), password: null), [.. chain.Skip(1)], authorities);
        }
        catch (Exception fault) when (fault is CryptographicException or IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new InputException($"Cannot load the certificate '{certificate}' with its key and authority: {fault.Message}", fault);
        }
    }

    public static X509Certificate2Collection LoadAuthorities(string path)
    {
        var authorities = new X509Certificate2Collection();
        try
        {
            authorities.ImportFromPemFile(path);
        }
        catch (Exception fault) when (fault is CryptographicException or IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new InputException($"Cannot load the certificate authority '{path}': {fault.Message}", fault);
        }

        return authorities.Count > 0 ? authorities : throw new InputException($"'{path}' holds no PEM certificate.");
    }

    /// <summary>Trusts these authorities alone, and asks the network nothing.</summary>
    public static X509ChainPolicy Trusting(X509Certificate2Collection authorities)
    {
        var policy = new X509ChainPolicy
        {
            TrustMode = X509ChainTrustMode.CustomRootTrust,
            RevocationMode = X509RevocationMode.NoCheck,
            DisableCertificateDownloads = true,
        };
        policy.CustomTrustStore.AddRange(authorities);
        return policy;
    }

    /// <summary>The certificate with the chain that is sent along.</summary>
    public SslStreamCertificateContext WithChain() => SslStreamCertificateContext.Create(own, [.. intermediates, .. authorities], offline: true);

    public void Configure(TlsOptions options)
    {
        // Orleans' own options send the first certificate alone.
        var chain = WithChain();
        options.LocalCertificate = own;
        options.ClientCertificateMode = RemoteCertificateMode.RequireCertificate;
        options.RemoteCertificateMode = RemoteCertificateMode.RequireCertificate;
        options.OnAuthenticateAsServer = (_, server) =>
        {
            var ssl = (SslServerAuthenticationOptions)server.SslServerAuthenticationOptions;
            ssl.ServerCertificateSelectionCallback = null;
            ssl.ServerCertificateContext = chain;
            ssl.CertificateChainPolicy = Trusting(authorities);
        };
        options.OnAuthenticateAsClient = (_, client) =>
        {
            var ssl = (SslClientAuthenticationOptions)client.SslClientAuthenticationOptions;
            ssl.TargetHost = Wire.ClusterId;
            ssl.ClientCertificates = null;
            ssl.ClientCertificateContext = chain;
            ssl.CertificateChainPolicy = Trusting(authorities);
        };

        // Silos are found by addresses that change, so the signature counts and the host name does not.
        options.RemoteCertificateValidation = (certificate, sent, _) => IsSignedByAuthority(certificate, sent);
    }

    private bool IsSignedByAuthority(X509Certificate2? certificate, X509Chain? sent)
    {
        using var chain = new X509Chain { ChainPolicy = Trusting(authorities) };
        chain.ChainPolicy.ExtraStore.AddRange(sent?.ChainPolicy.ExtraStore ?? []);
        return certificate is not null && chain.Build(certificate);
    }
}
