using Widemean.Numerics.Data;
using Widemean.Numerics.Preparation;

namespace Widemean.Numerics;

/// <summary>How one sample's counts were normalised.</summary>
public sealed record SampleLibrary
{
    /// <summary>The name of the sample.</summary>
    public required string Sample { get; init; }

    /// <summary>Its reads in the genes that were kept.</summary>
    public required double Size { get; init; }

    /// <summary>Its TMM factor, by which the size is multiplied.</summary>
    public required double Factor { get; init; }

    internal static SampleLibrary[] Of(Recipe recipe, MatrixInfo matrix) => recipe.Counts is not { } counts ? [] :
    [
        .. recipe.Design.ColumnsInUse().Select((column, sample) =>
            new SampleLibrary { Sample = matrix.SampleNames[column], Size = counts.Libraries[sample], Factor = counts.Factors[sample] }),
    ];
}
