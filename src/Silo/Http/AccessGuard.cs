using System.Net;
using System.Security.Cryptography;
using System.Text;
using Microsoft.AspNetCore.Http;

namespace Widemean.Silo.Http;

/// <summary>Keeps out callers without the token, and web pages of other sites, which a browser lets reach loopback.</summary>
internal sealed class AccessGuard(RequestDelegate next, SiloSettings settings)
{
    private const string Scheme = "Bearer ";

    private readonly byte[]? _tokenHash = settings.Token is null ? null : Hash(settings.Token);
    private readonly bool _onLoopback = IPAddress.IsLoopback(settings.HttpIp());
    private readonly string[] _proxyNames = settings.AllowedHosts.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);

    public Task InvokeAsync(HttpContext context)
    {
        var request = context.Request;
        var headers = context.Response.Headers;
        headers.XContentTypeOptions = "nosniff";
        headers.XFrameOptions = "DENY";
        if (_onLoopback && !IsOwnName(request.Host.Host))
        {
            return Problems.WriteAsync(
                context, StatusCodes.Status403Forbidden, "This silo listens on loopback, and the Host header names another machine (AllowedHosts).");
        }

        if (request.Headers.Origin.Count > 0 && !IsOwnOrigin(request))
        {
            return Problems.WriteAsync(context, StatusCodes.Status403Forbidden, "Pages of other origins may not call this silo.");
        }

        if (_tokenHash is not null && NeedsToken(request.Path) && !HasToken(request.Headers.Authorization.ToString()))
        {
            headers.WWWAuthenticate = "Bearer";
            return Problems.WriteAsync(context, StatusCodes.Status401Unauthorized, "Send the cluster's token as 'Authorization: Bearer TOKEN'.");
        }

        return next(context);
    }

    private static bool NeedsToken(PathString path) => path.StartsWithSegments("/v1") || path.StartsWithSegments("/metrics");

    // Hashes have one length, so the time of the comparison tells nothing of the token.
    private static byte[] Hash(string token) => SHA256.HashData(Encoding.UTF8.GetBytes(token));

    private bool HasToken(string header) =>
        header.StartsWith(Scheme, StringComparison.OrdinalIgnoreCase)
        && CryptographicOperations.FixedTimeEquals(Hash(header[Scheme.Length..].Trim()), _tokenHash);

    private bool IsOwnName(string host) =>
        host.Equals("localhost", StringComparison.OrdinalIgnoreCase)
        || (IPAddress.TryParse(host, out var address) && IPAddress.IsLoopback(address))
        || IsProxyName(host);

    private bool IsProxyName(string host) => _proxyNames.Contains(host, StringComparer.OrdinalIgnoreCase);

    private bool IsOwnOrigin(HttpRequest request) =>
        Uri.TryCreate(request.Headers.Origin.ToString(), UriKind.Absolute, out var origin)
        && (origin.Authority.Equals(request.Host.Value, StringComparison.OrdinalIgnoreCase) || IsProxyName(origin.Host));
}
