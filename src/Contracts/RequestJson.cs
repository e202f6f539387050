using System.Collections;
using System.Globalization;
using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;
using System.Text.RegularExpressions;
using Widemean.Numerics;

namespace Widemean.Contracts;

/// <summary>Reads requests strictly: a misspelt field that was ignored would give the answer to another question.</summary>
internal sealed partial class RequestJson
{
    private static readonly IList<JsonDerivedType> Kinds = ClusterJson.Options.GetTypeInfo(typeof(AnalysisRequest)).PolymorphismOptions!.DerivedTypes;

    private static readonly JsonSerializerOptions Submitted = WithMembers(ClusterJson.Options, new NumberedMembersConverter());

    private static readonly JsonSerializerOptions Accepted = new(Submitted) { UnmappedMemberHandling = JsonUnmappedMemberHandling.Disallow };

    private static readonly JsonSerializerOptions Spelled = WithMembers(ClusterJson.Options, new MembersConverter());

    private readonly JsonSerializerOptions _overHttp;
    private readonly JsonSerializerOptions _submitted;
    private readonly long _maxReplicates;

    public RequestJson(long maxReplicates)
    {
        _maxReplicates = maxReplicates;
        var strict = new JsonSerializerOptions(ClusterJson.Options)
        {
            UnmappedMemberHandling = JsonUnmappedMemberHandling.Disallow,
            RespectNullableAnnotations = true,
            AllowDuplicateProperties = false,
            TypeInfoResolver = ClusterJson.Options.TypeInfoResolver!.WithAddedModifier(RefuseNullItems).WithAddedModifier(LimitReplicates)
                .WithAddedModifier(AutoPermutationsConverter.AddTo),
        };
        _overHttp = WithMembers(strict, new MembersConverter());
        _submitted = WithMembers(strict, new NumberedMembersConverter());
    }

    public static string KindOf(AnalysisRequest request) => (string)Kinds.First(kind => kind.DerivedType == request.GetType()).TypeDiscriminator!;

    /// <summary>A request as it is submitted and stored.</summary>
    public static byte[] WriteSubmitted(AnalysisRequest request)
    {
        try
        {
            return JsonSerializer.SerializeToUtf8Bytes(request, Submitted);
        }
        finally
        {
            NumberedMembersConverter.EndDocument();
        }
    }

    /// <summary>Reads the request of an accepted job, which no later limit may refuse.</summary>
    public static AnalysisRequest ReadAccepted(ReadOnlySpan<byte> json) => Read<AnalysisRequest>(json, Accepted);

    /// <summary>Reads a stored file that may hold gene sets, with one string for each distinct member.</summary>
    public static T ReadStored<T>(ReadOnlySpan<byte> json) => Read<T>(json, Spelled);

    public AnalysisRequest ReadSubmitted(ReadOnlySpan<byte> json) => Read<AnalysisRequest>(json, _submitted);

    /// <summary>Reads what a caller of the HTTP API wrote.</summary>
    public T Read<T>(ReadOnlySpan<byte> json) => Read<T>(json, _overHttp);

    private static T Read<T>(ReadOnlySpan<byte> json, JsonSerializerOptions options)
    {
        try
        {
            return JsonSerializer.Deserialize<T>(json, options) ?? throw new InputException("The request is null.");
        }
        catch (JsonException fault)
        {
            var message = $"The request cannot be read at {fault.Path ?? "$"}: {Explain(fault.Message)}";
            throw NamesUnknown().IsMatch(fault.Message) ? new UnknownRequestException(message) : new InputException(message);
        }
        catch (NotSupportedException)
        {
            throw new InputException($"The request needs a \"kind\": {string.Join(", ", Kinds.Select(kind => kind.TypeDiscriminator))}.");
        }
        finally
        {
            MembersConverter.EndDocument();
            NumberedMembersConverter.EndDocument();
        }
    }

    // The serialiser's messages name .NET types, which mean nothing to a caller in R.
    private static string Explain(string message) => message switch
    {
        _ when message.Contains("could not be mapped", StringComparison.Ordinal) => "there is no such field.",
        _ when message.Contains("could not be converted", StringComparison.Ordinal) =>
            message.Contains("List`1", StringComparison.Ordinal) ? "it must be an array, even for one value." : "the value is not one that this field takes.",
        _ when message.Contains("type discriminator", StringComparison.Ordinal) =>
            $"the kinds are {string.Join(", ", Kinds.Select(kind => kind.TypeDiscriminator))}.",
        _ when message.Contains("doesn't allow", StringComparison.Ordinal) => "it must not be null.",
        _ => TypeOrPosition().Replace(message, ""),
    };

    private static void RefuseNullItems(JsonTypeInfo type)
    {
        if (type is { Kind: JsonTypeInfoKind.Enumerable or JsonTypeInfoKind.Dictionary, ElementType.IsValueType: false, Type.IsArray: false })
        {
            type.OnDeserialized = items =>
            {
                if ((items is IDictionary entries ? entries.Values : (IEnumerable)items).Cast<object?>().Contains(null))
                {
                    throw new JsonException("it must not hold null.");
                }
            };
        }
    }

    private static JsonSerializerOptions WithMembers(JsonSerializerOptions options, JsonConverter members) => new(options)
    {
        TypeInfoResolver = options.TypeInfoResolver!.WithAddedModifier(type =>
        {
            if (type.Type == typeof(GeneSet))
            {
                type.Properties.Single(property => property.Name == "members").CustomConverter = members;
            }
        }),
    };

    [GeneratedRegex(@" (for|on) type '[^']*'| (Path|LineNumber): .*")]
    private static partial Regex TypeOrPosition();

    [GeneratedRegex("could not be (mapped|converted)|type discriminator")]
    private static partial Regex NamesUnknown();

    // By the name of the field, so that the limit also holds for kinds of request that come later.
    private void LimitReplicates(JsonTypeInfo type)
    {
        foreach (var property in type.Properties.Where(property => property is { Name: "permutations" or "draws" or "replicates", Set: not null }))
        {
            var set = property.Set!;
            property.Set = (target, value) => set(
                target,
                value is int or long && Convert.ToInt64(value, CultureInfo.InvariantCulture) > _maxReplicates
                    ? throw new InputException(string.Create(
                        CultureInfo.InvariantCulture, $"{value:N0} {property.Name} are over this cluster's limit of {_maxReplicates:N0} (MaxReplicates)."))
                    : value);
        }
    }
}
