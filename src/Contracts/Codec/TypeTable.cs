using System.Collections;
using System.Reflection;

namespace Widemean.Contracts.Codec;

/// <summary>Numbers the types that may travel: those of one assembly, and a few of the runtime. No other can be named.</summary>
internal sealed class TypeTable(Assembly assembly)
{
    private const int ArrayOf = 0;

    private static readonly Type[] Common =
    [
        typeof(bool), typeof(byte), typeof(sbyte), typeof(char), typeof(short), typeof(ushort), typeof(int), typeof(uint), typeof(long), typeof(ulong),
        typeof(float), typeof(double), typeof(string), typeof(Nullable<>), typeof(List<>), typeof(IReadOnlyList<>), typeof(Dictionary<,>),
        typeof(IReadOnlyDictionary<,>), typeof(ValueTuple<,>), typeof(ValueTuple<,,>), typeof(ValueTuple<,,,>), typeof(ValueTuple<,,,,>),
    ];

    public bool IsOwn(Type type) => type.Assembly == assembly && !type.IsArray && !type.IsAssignableTo(typeof(Delegate));

    /// <summary>The type under which a value travels. A collection expression makes a type of its own, which travels as its interface.</summary>
    public static Type Of(object value)
    {
        var type = value.GetType();
        if (value is not IEnumerable || value is string or Array || (type.IsGenericType && Common.Contains(type.GetGenericTypeDefinition())))
        {
            return type;
        }

        return type.GetInterfaces().FirstOrDefault(face => face.IsGenericType && Common.Contains(face.GetGenericTypeDefinition())) ?? type;
    }

    public void Write(BinaryWriter writer, Type type)
    {
        if (type.IsSZArray)
        {
            writer.Write(ArrayOf);
            Write(writer, type.GetElementType()!);
            return;
        }

        var definition = type.IsGenericType ? type.GetGenericTypeDefinition() : type;
        var number = IsOwn(definition) ? definition.MetadataToken : ~Array.IndexOf(Common, definition);
        writer.Write(number != ArrayOf ? number : throw new NotSupportedException($"A {type} cannot travel between silos."));
        foreach (var argument in type.GenericTypeArguments)
        {
            Write(writer, argument);
        }
    }

    public Type Read(BinaryReader reader)
    {
        var number = reader.ReadInt32();
        if (number == ArrayOf)
        {
            return Read(reader).MakeArrayType();
        }

        var type = number < 0 ? Common[~number] : assembly.ManifestModule.ResolveType(number);
        if (number > 0 && !IsOwn(type))
        {
            throw new InvalidDataException($"A {type} cannot travel between silos.");
        }

        return type.IsGenericTypeDefinition ? type.MakeGenericType(Array.ConvertAll(type.GetGenericArguments(), _ => Read(reader))) : type;
    }
}
