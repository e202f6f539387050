using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using Orleans.Connections.Security;
using Widemean.Numerics;

namespace Widemean.Contracts;

/// <summary>Mutual TLS on the Orleans ports: each side admits whoever holds a certificate that the cluster's authority signed.</summary>
internal sealed class MutualTls(X509Certificate2 own, X509Certificate2Collection authorities)
{
    public X509Certificate2 Certificate => own;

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

        try
        {
            var authorities = new X509Certificate2Collection();
            authorities.ImportFromPemFile(authority);
            using var pem = X509Certificate2.CreateFromPemFile(certificate, key);

            // Windows cannot use a key that was only ever in memory, hence the round trip.
            return authorities.Count > 0
                ? new(X509CertificateLoader.LoadPkcs12(pem.Export(X509ContentType.Pkcs12), password: null), authorities)
                : throw new InputException($"'{authority}' holds no PEM certificate.");
        }
        catch (Exception fault) when (fault is CryptographicException or IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new InputException($"Cannot load the certificate '{certificate}' with its key and authority: {fault.Message}", fault);
        }
    }

    public void Configure(TlsOptions options)
    {
        options.LocalCertificate = own;
        options.ClientCertificateMode = RemoteCertificateMode.RequireCertificate;
        options.RemoteCertificateMode = RemoteCertificateMode.RequireCertificate;
        options.OnAuthenticateAsClient = (_, client) => client.TargetHost = Wire.ClusterId;

        // Silos are found by addresses that change, so the signature counts and the host name does not.
        options.RemoteCertificateValidation = (certificate, _, _) => IsSignedByAuthority(certificate);
    }

    private bool IsSignedByAuthority(X509Certificate2? certificate)
    {
        using var chain = new X509Chain();
        chain.ChainPolicy.TrustMode = X509ChainTrustMode.CustomRootTrust;
        chain.ChainPolicy.CustomTrustStore.AddRange(authorities);
        chain.ChainPolicy.RevocationMode = X509RevocationMode.NoCheck;
        chain.ChainPolicy.DisableCertificateDownloads = true;
        return certificate is not null && chain.Build(certificate);
    }
}
