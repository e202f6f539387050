using System.Collections.Concurrent;
using System.Reflection;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Widemean.Contracts.Codec;

/// <summary>Writes and reads the values of one declared type.</summary>
internal abstract class ValueCodec
{
    protected const int Null = -1;

    public abstract void Write(BinaryWriter writer, object? value);

    public abstract object? Read(BinaryReader reader);

    /// <summary>The memory of values that hold no references.</summary>
    protected static Span<byte> BytesOf<T>(Span<T> values) =>
        MemoryMarshal.CreateSpan(ref Unsafe.As<T, byte>(ref MemoryMarshal.GetReference(values)), checked(values.Length * Unsafe.SizeOf<T>()));
}

/// <summary>Numbers, enumerations and structures of them, as they lie in memory.</summary>
internal sealed class RawCodec<T> : ValueCodec
{
    public override void Write(BinaryWriter writer, object? value)
    {
        var typed = (T)value!;
        writer.Write(BytesOf(new Span<T>(ref typed)));
    }

    public override object? Read(BinaryReader reader)
    {
        T typed = default!;
        reader.BaseStream.ReadExactly(BytesOf(new Span<T>(ref typed)));
        return typed;
    }
}

/// <summary>Text as UTF-16, which keeps even a lone surrogate.</summary>
internal sealed class StringCodec : ValueCodec
{
    public override void Write(BinaryWriter writer, object? value)
    {
        var text = (string?)value;
        writer.Write(text?.Length ?? Null);
        writer.Write(MemoryMarshal.AsBytes(text.AsSpan()));
    }

    public override object? Read(BinaryReader reader) => reader.ReadInt32() is var length and not Null
        ? string.Create(length, reader.BaseStream, static (text, stream) => stream.ReadExactly(MemoryMarshal.AsBytes(text)))
        : null;
}

internal sealed class OptionalCodec(ValueCodec present) : ValueCodec
{
    public override void Write(BinaryWriter writer, object? value)
    {
        writer.Write(value is not null);
        if (value is not null)
        {
            present.Write(writer, value);
        }
    }

    public override object? Read(BinaryReader reader) => reader.ReadBoolean() ? present.Read(reader) : null;
}

/// <summary>A record as its fields, those of its bases included. A computed property has no field.</summary>
internal sealed class FieldsCodec(Type type, RecordCodec codecs) : ValueCodec
{
    private const BindingFlags Declared = BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.DeclaredOnly;

    // Found on first use, because a record may hold records of its own type.
    private (FieldInfo Field, ValueCodec Codec)[] Fields => field ??= [.. FieldsOf(type).Select(member => (member, codecs.For(member.FieldType)))];

    public override void Write(BinaryWriter writer, object? value)
    {
        foreach (var (member, codec) in Fields)
        {
            codec.Write(writer, member.GetValue(value));
        }
    }

    public override object? Read(BinaryReader reader)
    {
        RuntimeHelpers.EnsureSufficientExecutionStack();
        var value = RuntimeHelpers.GetUninitializedObject(type);
        foreach (var (member, codec) in Fields)
        {
            member.SetValue(value, codec.Read(reader));
        }

        return value;
    }

    private static IEnumerable<FieldInfo> FieldsOf(Type? type) =>
        type is null ? [] : FieldsOf(type.BaseType).Concat(type.GetFields(Declared).OrderBy(member => member.MetadataToken));
}

/// <summary>A value whose declared type does not settle its real one, which is written first.</summary>
internal sealed class SubtypeCodec(RecordCodec codecs) : ValueCodec
{
    private readonly ConcurrentDictionary<Type, ValueCodec> _exact = new();

    public override void Write(BinaryWriter writer, object? value)
    {
        writer.Write(value is not null);
        if (value is not null)
        {
            var type = TypeTable.Of(value);
            codecs.Types.Write(writer, type);
            Exact(type).Write(writer, value);
        }
    }

    public override object? Read(BinaryReader reader) => reader.ReadBoolean() ? Exact(codecs.Types.Read(reader)).Read(reader) : null;

    private ValueCodec Exact(Type type) =>
        _exact.GetOrAdd(type, static (type, codecs) => codecs.For(type) is var codec and not SubtypeCodec ? codec : new FieldsCodec(type, codecs), codecs);
}
