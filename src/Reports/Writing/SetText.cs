using Widemean.Numerics;

namespace Widemean.Reports.Writing;

/// <summary>What the outputs of all analyses of gene sets share.</summary>
internal static class SetText
{
    // MSigDB describes each set by a link, which only crowds a table.
    public static string Describe(string description) => description is "na" || description.StartsWith("http", StringComparison.Ordinal) ? "" : description;

    public static void WriteSkipped(IReadOnlyList<SkippedSet> skipped, TextWriter writer)
    {
        List<Column<SkippedSet>> columns = [new("set", set => set.Set, IsText: true), new("reason", set => set.Reason, IsText: true)];
        if (skipped.Any(set => set.Collection is not null))
        {
            columns.Add(new("collection", set => set.Collection ?? "", IsText: true));
        }

        Tables.WriteTsv(writer, skipped, columns);
    }
}
