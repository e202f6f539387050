using Widemean.Numerics;

namespace Widemean.Formats.Reading;

/// <summary>A matrix as delimited text or a sheet of a workbook: a header, and rows under it.</summary>
internal static class PlainMatrix
{
    public static string FormatOf(InputFile file) => file.Container switch
    {
        Container.Workbook => "xlsx",
        Container.Parquet => "Parquet",
        _ => file.Lines.Separator switch { Separators.Tab => "TSV", Separators.Space => "space-separated", _ => "CSV" },
    };

    public static MatrixSource Open(InputFile file, MatrixReadOptions options)
    {
        var head = TableHead.Read(file);
        head.Rows.RemoveAll(row => row.IsComment && row.Cells.Length == 1);
        if (head.Rows.Count == 0)
        {
            throw file.Fault($"there are no rows under the header on {file.Place(head.Header.Line)}.");
        }

        if (head.Header.Width == 0)
        {
            throw file.Fault(head.Header.Line, "the header has no names.");
        }

        if (RankedList.Find(file, head, options) is { } ranked)
        {
            return ranked.Open(file, head, options);
        }

        var labelRows = head.Rows.GetRange(0, options.SamplesIn == SampleLayout.Rows ? 0 : CountLabelRows(head.Rows));
        head.Rows.RemoveRange(0, labelRows.Count);
        var layout = new TableLayout(file, head, options);
        var numbers = NumberFormat.Detect(file, head.Rows, layout.Plan.IsStrict);
        var annotations = labelRows.Count > 0 ? ReadLabelRows(file, labelRows, layout.Plan) : null;
        return layout.Source(FormatOf(file), new TextRows(file, layout.Plan, numbers, options.Threads), annotations);
    }

    // Rows of groups or units may stand between the header and the numbers. They have words wherever the first row of data has numbers.
    private static int CountLabelRows(List<Row> rows)
    {
        var count = rows.FindIndex(row => Array.FindLastIndex(row.Cells, CellKinds.IsNumber) > 0);
        for (var index = 0; index < count; index++)
        {
            var words = 0;
            for (var column = 1; column < rows[count].Width; column++)
            {
                words += CellKinds.IsNumber(rows[count][column]) && CellKinds.Of(rows[index][column]) == CellKind.Text ? 1 : 0;
            }

            if (words < 2)
            {
                return index;
            }
        }

        return Math.Max(count, 0);
    }

    private static SampleSheet? ReadLabelRows(InputFile file, List<Row> rows, ColumnPlan plan)
    {
        var id = Math.Max(0, Array.IndexOf(plan.Roles, ColumnPlan.Id));
        var annotations = new Annotations(file, plan.ValueNames());
        foreach (var row in rows)
        {
            annotations.Add(row[id], [.. row.Take(plan.Roles.Length).Where((_, column) => plan.Roles[column] == ColumnPlan.Value)]);
            file.Note($"{file.Place(row.Line)} ({CellText.Quote(row[id])}) holds no numbers, and was read as labels, not as data.");
        }

        file.Lines.SkipThrough(rows[^1]);
        return annotations.Sheet();
    }
}
