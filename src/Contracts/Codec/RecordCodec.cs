using System.Collections.Concurrent;
using System.Reflection;
using System.Runtime.CompilerServices;
using Widemean.Numerics;

namespace Widemean.Contracts.Codec;

/// <summary>
/// Encodes the plain records of one assembly bit for bit, with no attributes on them, so that a new method needs no change here.
/// The bytes follow the layout of one build and start with its id; another build refuses them.
/// </summary>
internal sealed class RecordCodec(Assembly assembly)
{
    private readonly ConcurrentDictionary<Type, ValueCodec> _codecs = new();

    public static RecordCodec Numerics { get; } = new(typeof(AnalysisRequest).Assembly);

    public Guid Build { get; } = assembly.ManifestModule.ModuleVersionId;

    public TypeTable Types { get; } = new(assembly);

    public byte[] Encode(object? value)
    {
        using var stream = new MemoryStream();
        using var writer = new BinaryWriter(stream);
        writer.Write(Build.ToByteArray());
        For(typeof(object)).Write(writer, value);
        return stream.ToArray();
    }

    public object? Decode(byte[] bytes)
    {
        using var reader = new BinaryReader(new MemoryStream(bytes, writable: false));
        return new Guid(reader.ReadBytes(16)) == Build
            ? For(typeof(object)).Read(reader)
            : throw new ClusterException(ClusterFault.Unavailable, "The silos run different builds.");
    }

    /// <summary>The codec of a field or element that is declared as <paramref name="type"/>.</summary>
    public ValueCodec For(Type type) => _codecs.GetOrAdd(type, static (type, codec) => codec.Create(type), this);

    private static bool HoldsReferences(Type type) =>
        (bool)typeof(RuntimeHelpers).GetMethod(nameof(RuntimeHelpers.IsReferenceOrContainsReferences))!.MakeGenericMethod(type).Invoke(null, null)!;

    private static ValueCodec Make(Type codec, Type[] of, params object[] arguments) =>
        (ValueCodec)Activator.CreateInstance(codec.MakeGenericType(of), arguments)!;

    private ValueCodec Create(Type type)
    {
        var generic = type.IsGenericType ? type.GetGenericTypeDefinition() : null;
        var of = type.IsSZArray ? [type.GetElementType()!] : type.GetGenericArguments();
        return type switch
        {
            _ when !HoldsReferences(type) => Make(typeof(RawCodec<>), [type]),
            _ when type == typeof(string) => new StringCodec(),
            _ when generic == typeof(Nullable<>) => new OptionalCodec(For(of[0])),
            _ when type.IsSZArray || generic == typeof(IReadOnlyList<>) || generic == typeof(List<>) =>
                Make(typeof(ListCodec<>), of, For(of[0]), generic == typeof(List<>)),
            _ when generic == typeof(IReadOnlyDictionary<,>) || generic == typeof(Dictionary<,>) =>
                Make(typeof(DictionaryCodec<,>), of, For(of[0]), For(of[1])),
            _ when type == typeof(object) || (!type.IsSealed && Types.IsOwn(type)) => new SubtypeCodec(this),
            _ when Types.IsOwn(type) || (type.IsValueType && type.IsAssignableTo(typeof(ITuple))) =>
                type.IsValueType ? new FieldsCodec(type, this) : new OptionalCodec(new FieldsCodec(type, this)),
            _ => throw new NotSupportedException($"A {type} cannot travel between silos."),
        };
    }
}
