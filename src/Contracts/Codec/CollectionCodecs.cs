using System.Runtime.CompilerServices;

namespace Widemean.Contracts.Codec;

/// <summary>An array or a list. One of numbers is a single copy of its memory.</summary>
internal sealed class ListCodec<T>(ValueCodec element, bool asList) : ValueCodec
{
    public override void Write(BinaryWriter writer, object? value)
    {
        if (value is null)
        {
            writer.Write(Null);
            return;
        }

        var items = value as T[] ?? [.. (IEnumerable<T>)value];
        writer.Write(items.Length);
        if (!RuntimeHelpers.IsReferenceOrContainsReferences<T>())
        {
            writer.Write(BytesOf<T>(items));
            return;
        }

        foreach (var item in items)
        {
            element.Write(writer, item);
        }
    }

    public override object? Read(BinaryReader reader)
    {
        var count = reader.ReadInt32();
        if (count == Null)
        {
            return null;
        }

        var items = GC.AllocateUninitializedArray<T>(count);
        if (RuntimeHelpers.IsReferenceOrContainsReferences<T>())
        {
            for (var index = 0; index < count; index++)
            {
                items[index] = (T)element.Read(reader)!;
            }
        }
        else
        {
            reader.BaseStream.ReadExactly(BytesOf<T>(items));
        }

        return asList ? new List<T>(items) : items;
    }
}

/// <summary>A dictionary, in the order of its entries, remembering whether its keys ignore case.</summary>
internal sealed class DictionaryCodec<TKey, TValue>(ValueCodec keys, ValueCodec values) : ValueCodec
    where TKey : notnull
{
    public override void Write(BinaryWriter writer, object? value)
    {
        if (value is not IReadOnlyDictionary<TKey, TValue> entries)
        {
            writer.Write(Null);
            return;
        }

        writer.Write(entries.Count);
        writer.Write(entries is Dictionary<TKey, TValue> { Comparer: var comparer } && ReferenceEquals(comparer, StringComparer.OrdinalIgnoreCase));
        foreach (var entry in entries)
        {
            keys.Write(writer, entry.Key);
            values.Write(writer, entry.Value);
        }
    }

    public override object? Read(BinaryReader reader)
    {
        var count = reader.ReadInt32();
        if (count == Null)
        {
            return null;
        }

        var entries = new Dictionary<TKey, TValue>(count, reader.ReadBoolean() ? (IEqualityComparer<TKey>)StringComparer.OrdinalIgnoreCase : null);
        for (var index = 0; index < count; index++)
        {
            entries.Add((TKey)keys.Read(reader)!, (TValue)values.Read(reader)!);
        }

        return entries;
    }
}
