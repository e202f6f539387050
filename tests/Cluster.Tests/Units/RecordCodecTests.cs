using System.Reflection;
using Widemean.Contracts;
using Widemean.Contracts.Codec;
using Widemean.Numerics.Execution;

namespace Widemean.Cluster.Tests.Units;

public sealed class RecordCodecTests
{
    private static readonly RecordCodec Codec = new(typeof(RecordCodecTests).Assembly);

    [Fact]
    public void Doubles_keep_every_bit()
    {
        double[] values = [BitConverter.Int64BitsToDouble(0x7FF8_0000_0000_1234), -0.0, double.Epsilon, double.NegativeInfinity, Math.PI];

        var copy = RoundTrip(new Leaf(values[0], values, null));

        Assert.Equal(values.Select(BitConverter.DoubleToInt64Bits), copy.Values.Select(BitConverter.DoubleToInt64Bits));
        Assert.Equal(0x7FF8_0000_0000_1234, BitConverter.DoubleToInt64Bits(copy.Weight));
    }

    [Fact]
    public void Records_keep_their_real_types_and_all_their_data()
    {
        var tree = new Branch<string>(2, [new Leaf(1, [], "lone \ud800"), null, new Branch<int?[]>(3, [], [1, null])], "label")
        {
            Jagged = [[1, 2], null, []],
            Day = DayOfWeek.Friday,
            Pair = ("a", 2),
            Lookup = new Dictionary<string, IReadOnlyList<double>>(StringComparer.OrdinalIgnoreCase) { ["z"] = [1], ["a"] = [] },
        };

        var copy = RoundTrip(tree);

        Assert.Equal((2, "label", DayOfWeek.Friday, ("a", 2)), (copy.Weight, copy.Label, copy.Day, copy.Pair));
        Assert.Equal("lone \ud800", Assert.IsType<Leaf>(copy.Children[0]).Name);
        Assert.Null(copy.Children[1]);
        var inner = Assert.IsType<Branch<int?[]>>(copy.Children[2]);
        Assert.Equal([1, null], inner.Label);
        Assert.True(inner is { Day: null, Pair: null, Lookup: null, Jagged: null });
        Assert.Equal(tree.Jagged, copy.Jagged);
        Assert.Equal(["z", "a"], copy.Lookup.Keys);
        Assert.Equal([1.0], copy.Lookup["Z"]);
    }

    [Fact]
    public void A_result_need_not_be_a_record()
    {
        Assert.Null(RoundTrip<Leaf>(null));
        Assert.Equal((5L, "x"), RoundTrip((5L, "x")));
        Assert.Equal([1, 2], RoundTrip<IReadOnlyList<int>>([1, 2]));
        Assert.Equal([[0.5]], RoundTrip<double[][]>([[0.5]]));
    }

    [Fact]
    public void Types_of_other_assemblies_do_not_travel() => Assert.Throws<NotSupportedException>(() => Codec.Encode(new FileInfo("file")));

    [Fact]
    public void The_bytes_of_another_build_are_refused() =>
        Assert.Contains("different builds", Assert.Throws<ClusterException>(() => RecordCodec.Numerics.Decode(Codec.Encode(1.0))).Message, StringComparison.Ordinal);

    [Fact]
    public void Every_pass_part_and_result_of_the_library_can_travel()
    {
        var library = typeof(Part<>).Assembly.GetTypes();
        var seen = new HashSet<Type>();
        Array.ForEach(Array.FindAll(library, type => Bases(type).Any(IsWork)), Visit);
        Assert.Contains(typeof(double[]), seen);

        void Visit(Type type)
        {
            if (type.ContainsGenericParameters || !seen.Add(type))
            {
                return;
            }

            Assert.NotEqual(typeof(object), type);
            RecordCodec.Numerics.For(type);
            var isOwn = RecordCodec.Numerics.Types.IsOwn(type) && !type.IsEnum;
            Type[] next = !isOwn ? [.. type.GenericTypeArguments, .. type.HasElementType ? [type.GetElementType()] : Type.EmptyTypes] :
            [
                .. Bases(type).SelectMany(level => level.GetFields(BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic)).Select(field => field.FieldType),
                .. Bases(type).Where(IsWork).Select(work => work.GenericTypeArguments[0]),
                .. library.Where(type.IsAssignableFrom),
            ];
            Array.ForEach(next, Visit);
        }

        static IEnumerable<Type> Bases(Type? type) => type is null ? [] : [type, .. Bases(type.BaseType)];

        static bool IsWork(Type type) => type.IsGenericType && (type.GetGenericTypeDefinition() == typeof(Part<>) || type.GetGenericTypeDefinition() == typeof(BlockPass<>));
    }

    private static T RoundTrip<T>(T value) => (T)Codec.Decode(Codec.Encode(value));

    private abstract record Node(double Weight)
    {
        public double Computed => throw new InvalidOperationException($"{Weight} is data, and this is not.");
    }

    private sealed record Leaf(double Weight, double[] Values, string? Name) : Node(Weight);

    private sealed record Branch<T>(double Weight, IReadOnlyList<Node?> Children, T Label) : Node(Weight)
    {
        public int[]?[]? Jagged { get; init; }

        public DayOfWeek? Day { get; init; }

        public (string, int)? Pair { get; init; }

        public IReadOnlyDictionary<string, IReadOnlyList<double>>? Lookup { get; init; }
    }
}
