using System.Collections;
using System.Text.Json;
using System.Text.Json.Serialization.Metadata;
using Widemean.Numerics;

namespace Widemean.Contracts;

/// <summary>What is kept of a request after its job has ended, so that a report can say how to repeat it.</summary>
/// <param name="Seed">Its seed.</param>
/// <param name="Json">Its JSON, without empty lists and without what came from files.</param>
[GenerateSerializer]
[Immutable]
[Alias("widemean.request-outline")]
internal sealed record RequestOutline([property: Id(0)] long Seed, [property: Id(1)] string Json)
{
    private static readonly JsonSerializerOptions Options = new(ClusterJson.Options)
    {
        TypeInfoResolver = ClusterJson.Options.TypeInfoResolver!.WithAddedModifier(Shorten),
    };

    public static RequestOutline Of(AnalysisRequest request) => new(request.Seed, JsonSerializer.Serialize(request, Options));

    private static void Shorten(JsonTypeInfo type)
    {
        foreach (var property in type.Properties)
        {
            var isFile = property.Name is "samples" or "sets" or "chip" or "mean" or "cells";
            property.ShouldSerialize = (_, value) => !isFile && value is not (null or false or ICollection { Count: 0 });
        }
    }
}
