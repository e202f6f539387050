using System.Collections.Concurrent;
using Widemean.Contracts;
using Widemean.Numerics.Data;
using Widemean.Numerics.Execution;

namespace Widemean.Grains.Compute;

/// <summary>A pass or a part, for a grain that does not know the type of its result.</summary>
internal abstract class Work
{
    private static readonly ConcurrentDictionary<Type, Type> Wrappers = new();

    public static Work Open(Packet packet)
    {
        var work = packet.Open<object>();
        return (Work)Activator.CreateInstance(Wrappers.GetOrAdd(work.GetType(), WrapperOf), work)!;
    }

    public abstract object? Compute(FeatureBlock block, int firstFeature, CancellationToken cancellation);

    public abstract object? Merge(object? left, object? right);

    public abstract Work ForRange(int first, int count);

    public abstract int[] NeededRows();

    public abstract object? Compute(ReadOnlyMemory<double>[] rows, CancellationToken cancellation);

    private static Type WrapperOf(Type type) =>
        type.BaseType == typeof(object) ? typeof(Typed<>).MakeGenericType(type.GenericTypeArguments) : WrapperOf(type.BaseType!);

    private sealed class Typed<T>(object work) : Work
    {
        public override object? Compute(FeatureBlock block, int firstFeature, CancellationToken cancellation) =>
            ((BlockPass<T>)work).Compute(block, firstFeature, cancellation);

        public override object? Merge(object? left, object? right) => ((BlockPass<T>)work).Merge((T)left!, (T)right!);

        public override Work ForRange(int first, int count) => new Typed<T>((RangedPart<T>)work with { First = first, Count = count });

        public override int[] NeededRows() => ((Part<T>)work).NeededRows();

        public override object? Compute(ReadOnlyMemory<double>[] rows, CancellationToken cancellation) => ((Part<T>)work).Compute(rows, cancellation);
    }
}
