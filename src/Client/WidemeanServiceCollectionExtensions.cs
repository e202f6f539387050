using Microsoft.Extensions.DependencyInjection.Extensions;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Options;
using Widemean.Client;

namespace Microsoft.Extensions.DependencyInjection;

/// <summary>Adds Widemean to a service's container.</summary>
public static class WidemeanServiceCollectionExtensions
{
    /// <summary>Adds one <see cref="WidemeanClient"/>, which connects on first use. It shares nothing with an Orleans client or silo of your own.</summary>
    /// <param name="services">The container.</param>
    /// <param name="configure">Sets the options; they can also be configured as any other options.</param>
    public static IServiceCollection AddWidemeanClient(this IServiceCollection services, Action<WidemeanClientOptions>? configure = null)
    {
        services.AddOptions<WidemeanClientOptions>().Configure(options => configure?.Invoke(options));
        services.TryAddSingleton(provider =>
            new WidemeanClient(provider.GetRequiredService<IOptions<WidemeanClientOptions>>().Value, provider.GetService<ILoggerFactory>()));
        return services;
    }
}
