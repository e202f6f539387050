using Widemean.Numerics.Designs;
using Widemean.Numerics.Partials;

namespace Widemean.Numerics.Methods;

/// <summary>The merged partial statistics of some features, with what several methods derive from them alike.</summary>
internal sealed class Evidence(MethodContext context, Basis basis, Summand[] summands, Sums[] sums, CancellationToken cancellation)
{
    private readonly Traces?[] _traces = new Traces?[summands.Length];

    public MethodContext Context => context;

    public Basis Basis => basis;

    public CancellationToken Cancellation => cancellation;

    public int[] Sizes => context.Design.Sizes;

    /// <summary>The order that makes correlated features neighbours.</summary>
    public int[] FeatureOrder => field ??= Reordering.NearestNeighbourChain(Get(new DirectionSummand()), cancellation);

    /// <summary>The features left to the summand that dropped the most.</summary>
    public int FewestFeatures => sums.Min(part => part.Features);

    public Sums Find(Summand summand) => sums[Array.IndexOf(summands, summand)];

    public TSums Get<TSums>(Summand<TSums> summand)
        where TSums : Sums => Find(summand) is { Features: > 0 } found ? (TSums)found : throw NoSpread();

    /// <summary>The traces of a Gram matrix in which something varies within the groups.</summary>
    public Traces Traces(Scaling scaling = Scaling.None)
    {
        var summand = scaling == Scaling.None ? GramSummand.Plain : new(scaling);
        return _traces[Array.IndexOf(summands, summand)] ??= Find(summand) is TiledGram tiled
            ? new TiledTraces(HasSpread(tiled.Trace(..basis.Effects), tiled.Trace(basis.Residuals)) ? tiled : throw NoSpread(), basis)
            : new WholeTraces(RequireSpread(Get(summand), basis.Effects, basis.Tested), basis);
    }

    public static Gram RequireSpread(Gram gram, int effects, int tested) =>
        HasSpread(gram.Trace(..effects), gram.Trace(effects..tested)) ? gram : throw NoSpread();

    private static bool HasSpread(double between, double within) => within > 1e-24 * between;

    private static UntestableException NoSpread() => new(UntestableException.NoSpread);
}
