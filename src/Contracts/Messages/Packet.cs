using Widemean.Contracts.Codec;

namespace Widemean.Contracts;

/// <summary>
/// A pass, a part or its result, on its way between the grains of one job. Only silos of one build can read it.
/// It is encoded only if it leaves its silo, and then once.
/// </summary>
[GenerateSerializer]
[Immutable]
[Alias("widemean.packet")]
internal sealed class Packet
{
    [NonSerialized]
    private object? _value;

    [NonSerialized]
    private byte[]? _bytes;

    [Id(0)]
    public byte[] Bytes
    {
        get => _bytes ??= RecordCodec.Numerics.Encode(_value);
        set => _bytes = value;
    }

    public static Packet Of(object? value) => new() { _value = value };

    public T Open<T>() => (T)(_value ?? (_bytes is null ? null : RecordCodec.Numerics.Decode(_bytes)))!;
}
