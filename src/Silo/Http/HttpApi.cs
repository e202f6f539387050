using System.Text;
using System.Text.Json.Serialization;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.HttpResults;
using Microsoft.AspNetCore.Routing;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.OpenApi;
using Widemean.Client;
using Widemean.Contracts;
using Widemean.Numerics;
using Widemean.Numerics.Methods;
using Widemean.Reports.Writing;
using Widemean.Silo.Membership;
using Widemean.Silo.Page;

namespace Widemean.Silo.Http;

/// <summary>The HTTP port: its services, its guards and its routes.</summary>
internal static class HttpApi
{
    public static IServiceCollection AddHttpApi(this IServiceCollection services) => services
        .AddRoutingCore()
        .AddSingleton<LocalLink>()
        .AddSingleton(provider => new WidemeanClient(provider.GetRequiredService<LocalLink>(), LocalLink.RetryFor) { Dialect = Dialect.Http })
        .AddSingleton<Uploads>()
        .Configure<RouteHandlerOptions>(routes => routes.ThrowOnBadRequest = true)
        .ConfigureHttpJsonOptions(json => ClusterJson.Configure(json.SerializerOptions).NumberHandling = JsonNumberHandling.Strict)
        .AddOpenApi(document => document.AddDocumentTransformer((api, _, _) => Describe(api)));

    public static void MapHttpApi(this WebApplication app)
    {
        app.UseMiddleware<Problems>().UseMiddleware<AccessGuard>();
        var api = app.MapGroup("/v1").ProducesProblem(StatusCodes.Status400BadRequest).ProducesProblem(StatusCodes.Status401Unauthorized);
        DatasetRoutes.Map(api);
        SideFileRoutes.Map(api);
        JobRoutes.Map(api);
        ClientRoutes.Map(api);
        api.MapGet("/methods", Methods).WithTags("Jobs").WithSummary("List the methods, with their designs and assumptions.").Produces<object>();
        api.MapGet("/silos", SilosAsync).WithTags("Cluster").WithSummary("List the silos that answer.");

        WebPage.Map(app);
        app.MapOpenApi();
        app.MapPrometheusScrapingEndpoint("/metrics");
        app.MapGet("/healthz", () => "alive\n").WithTags("Cluster").WithSummary("Whether the process answers.");
        app.MapGet("/readyz", ReadyAsync).WithTags("Cluster").WithSummary("Whether the silo is an active member that reaches Redis and its store.");
    }

    private static ContentHttpResult Methods()
    {
        using var text = new StringWriter();
        MethodsWriter.Write(MethodCatalog.All, OutputFormat.Json, text);
        return TypedResults.Text(text.ToString(), "application/json", Encoding.UTF8);
    }

    private static Task<SiloInfo[]> SilosAsync(LocalLink cluster, CancellationToken cancellation) =>
        cluster.RetryAsync(grains => grains.GetGrain<IRosterGrain>(0).DescribeAsync(), cancellation);

    private static async Task<string> ReadyAsync(Member member, IHostApplicationLifetime lifetime)
    {
        await member.CheckReadyAsync();
        return lifetime.ApplicationStopping.IsCancellationRequested
            ? throw new ClusterException(ClusterFault.Unavailable, "The silo is stopping.")
            : "ready\n";
    }

    private static Task Describe(OpenApiDocument api)
    {
        api.Info = new() { Title = "Widemean", Version = "1", Description = "Mean-vector tests for data with far more features than samples." };
        api.AddComponent<IOpenApiSecurityScheme>("token", new OpenApiSecurityScheme { Type = SecuritySchemeType.Http, Scheme = "bearer" });
        api.Security = [new() { [new("token", api)] = [] }];
        return Task.CompletedTask;
    }
}
