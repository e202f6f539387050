using Widemean.Numerics.Designs;
using Widemean.Numerics.Preparation;

namespace Widemean.Numerics.Figures;

/// <summary>A column of the sample sheet, with the cell of each shown sample.</summary>
/// <param name="Name">Its name.</param>
/// <param name="Cells">Its cells.</param>
/// <param name="IsInDesign">Whether the design uses it.</param>
internal sealed record SheetColumn(string Name, string[] Cells, bool IsInDesign);

/// <summary>What the figures of the shown samples are drawn from. The names of its members are a stored format.</summary>
/// <param name="Components">The first two principal components; none where the samples do not differ.</param>
/// <param name="Columns">The columns of the sheet that may explain them.</param>
/// <param name="Remoteness">How far each sample lies from its group, where a usual one has 1.</param>
/// <param name="Outliers">The samples that lie too far, the farthest first.</param>
/// <param name="Libraries">For counts, the reads of each sample.</param>
internal sealed record SampleFigures(Component[] Components, SheetColumn[] Columns, double[] Remoteness, int[] Outliers, double[]? Libraries)
{
    /// <summary>The most labels that colours can tell apart.</summary>
    public const int MostLabels = 8;

    private const int MostColumns = 5;

    public static SampleFigures Of(double[] gram, ShownSamples shown, ShownSample[] samples, ResolvedDesign design, Recipe recipe)
    {
        var groups = Array.ConvertAll(samples, sample => sample.Group);
        var (remoteness, outliers) = Outlying.Find(gram, groups);
        var libraries = recipe.Counts?.Libraries ?? recipe.LibrarySizes;
        return new(
            Component.FirstTwo(gram, samples.Length),
            TellingColumns(design, shown, groups),
            remoteness,
            outliers,
            libraries is null ? null : Array.ConvertAll(shown.Places, place => libraries[place]));
    }

    // A batch that the design forgot matters most, so the sheet's other columns follow the design's own.
    private static SheetColumn[] TellingColumns(ResolvedDesign design, ShownSamples shown, int[] groups)
    {
        if (design.Table is not { } table)
        {
            return [];
        }

        var inUse = design.Design.ColumnsInUse();
        var byColumn = table.Samples.ToDictionary(sample => sample.Column);
        var rows = Array.ConvertAll(shown.Places, place => byColumn[inUse[place]]);
        return
        [
            .. design.Fields.Union(Enumerable.Range(0, table.Fields.Count))
                .Where(field => field != table.NameField && !rows.Any(row => row.Conflicts?.ContainsKey(field) == true))
                .Select(field => new SheetColumn(table.Fields[field], Array.ConvertAll(rows, row => row[field]), design.Fields.Contains(field)))
                .Where(column => Tells(column, groups))
                .Take(MostColumns),
        ];
    }

    private static bool Tells(SheetColumn column, int[] groups)
    {
        var labels = column.Cells.Distinct().Count();
        var repeatsGroups = labels == groups.Distinct().Count() && labels == column.Cells.Zip(groups).Distinct().Count();
        var isNumeric = column.Cells.All(cell => cell is "" or "NA" || SampleTable.Number(cell) is not null);
        return labels > 1 && !repeatsGroups && (isNumeric || (labels < groups.Length && (labels <= MostLabels || column.IsInDesign)));
    }
}
