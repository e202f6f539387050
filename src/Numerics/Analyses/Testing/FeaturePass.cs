using Widemean.Numerics.Data;
using Widemean.Numerics.Distributions;
using Widemean.Numerics.Execution;
using Widemean.Numerics.Figures;
using Widemean.Numerics.Genes;
using Widemean.Numerics.Kernels;
using Widemean.Numerics.Preparation;

namespace Widemean.Numerics.Testing;

/// <summary>One of the features that differ most.</summary>
/// <param name="Row">Its row in the matrix.</param>
/// <param name="Explained">The share of its sum of squares that the effect explains, by which features are ranked.</param>
/// <param name="Effect">Its standardised effect; null where it does not vary within groups.</param>
/// <param name="Log10P">The p-value of its own F test, not adjusted for the others; null likewise.</param>
/// <param name="Levels">Its row of the heat map.</param>
internal sealed record TopFeature(int Row, double Explained, double? Effect, double? Log10P, byte[] Levels)
{
    public string Id { get; init; } = "";
}

/// <summary>The Gram matrix of the shown samples, and the features that differ most.</summary>
internal sealed record FeatureSurvey(double[] Gram, TopFeature[] Top);

/// <summary>Gathers what the figures of a test need from the values.</summary>
internal sealed record FeaturePass(MatrixPreparation Preparation, ShownSamples Shown) : BlockPass<FeatureSurvey>
{
    public const int MostFeatures = 20;

    public override FeatureSurvey Compute(FeatureBlock block, int firstFeature, CancellationToken cancellation)
    {
        using var prepared = Preparation.Prepare(block, firstFeature, out var statuses, out _);
        int[] rows = [.. Enumerable.Range(0, statuses.Length).Where(row => statuses[row] == RowStatus.Usable)];
        var reader = new RowReader(Preparation.Recipe);
        var values = new double[reader.Width];
        var centred = new Matrix(rows.Length, Shown.Places.Length);
        for (var feature = 0; feature < rows.Length; feature++)
        {
            Shown.Centre(Read(feature), centred.Row(feature));
        }

        var top = Enumerable.Range(0, rows.Length).OrderByDescending(feature => Explained(prepared, feature)).Take(MostFeatures);
        return new(
            Products.Gram(centred.AsRows()).Values, [.. top.Select(feature => Describe(prepared, feature, firstFeature + rows[feature], Read(feature)))]);

        double[] Read(int feature)
        {
            reader.Read(block.Row(rows[feature]).Span, Preparation.NullMeans?[firstFeature + rows[feature]] ?? 0, values);
            return values;
        }
    }

    public override FeatureSurvey Merge(FeatureSurvey left, FeatureSurvey right)
    {
        Vectors.AddScaled(right.Gram, 1, left.Gram);
        return left with { Top = [.. left.Top.Concat(right.Top).OrderByDescending(feature => feature.Explained).Take(MostFeatures)] };
    }

    private static double Explained(PreparedBlock block, int feature) =>
        block.EffectSquares(feature) / (block.EffectSquares(feature) + block.ResidualSquares(feature));

    private TopFeature Describe(PreparedBlock block, int feature, int row, double[] values)
    {
        var basis = block.Basis;
        var residual = block.ResidualSquares(feature);
        var ratio = block.EffectSquares(feature) / basis.Effects / (residual / basis.ResidualDf);
        return new(
            row,
            Explained(block, feature),
            residual > 0 ? GeneEffects.Standardised(block, feature) : null,
            residual > 0 ? LogTails.F(ratio, basis.Effects, basis.ResidualDf) / Special.Ln10 : null,
            Shown.Levels(values));
    }
}
