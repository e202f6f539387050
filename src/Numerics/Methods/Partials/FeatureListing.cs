using Widemean.Numerics.Preparation;

namespace Widemean.Numerics.Partials;

/// <summary>The tested coordinates of every feature that varies within groups, for the few methods that cannot do with sums.</summary>
/// <param name="AtUnitLength">Whether each is scaled to length one, so that its first coordinate is its partial correlation with the effect.</param>
internal sealed record FeatureListing(bool AtUnitLength) : Summand<Listing>
{
    public override Listing Compute(PreparedBlock block, CancellationToken cancellation)
    {
        var varying = block.WithSpread();
        var rows = new GramSummand(AtUnitLength ? Scaling.Length : Scaling.None).Rows(varying).Columns(..block.Basis.Tested);
        return new(varying.Count, rows.ToMatrix().Values);
    }
}
