using Widemean.Numerics.Figures;

namespace Widemean.Numerics.Screening;

/// <summary>What the figures of a screen are drawn from. It is stored with the report, so the names of its members are a format.</summary>
/// <param name="Samples">The columns of the heat maps.</param>
/// <param name="Genes">The leading genes of the most significant sets.</param>
/// <param name="Levels">The row of each of these genes in a heat map, one after another.</param>
/// <param name="Leads">For each hit, the rank of its lead set.</param>
internal sealed record ScreenFigures(ShownSample[] Samples, string[] Genes, byte[] Levels, int[] Leads);
