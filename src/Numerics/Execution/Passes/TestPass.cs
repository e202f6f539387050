using Widemean.Numerics.Data;
using Widemean.Numerics.Execution;
using Widemean.Numerics.Methods;
using Widemean.Numerics.Partials;
using Widemean.Numerics.Preparation;

namespace Widemean.Numerics.Passes;

/// <summary>What one pass over feature blocks gives.</summary>
internal sealed record BlockSums(Census Census, Sums[] Sums);

/// <summary>The one pass that serves all methods of a test.</summary>
internal sealed record TestPass(MatrixPreparation Preparation, Summand[] Summands) : BlockPass<BlockSums>
{
    public override BlockSums Compute(FeatureBlock block, int firstFeature, CancellationToken cancellation)
    {
        using var prepared = Preparation.Prepare(block, firstFeature, out _, out var census);
        return new(census, Array.ConvertAll(Summands, summand => summand.Of(prepared, cancellation)));
    }

    public override BlockSums Merge(BlockSums left, BlockSums right) => new(left.Census.Merge(right.Census), Battery.Merge(left.Sums, right.Sums));
}
