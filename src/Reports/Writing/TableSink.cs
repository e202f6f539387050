using System.Text;

namespace Widemean.Reports.Writing;

/// <summary>A cell of a table: text that may have come from a user's file, or a number as <see cref="NumberText"/> spells it.</summary>
internal readonly record struct TableCell(string Text, bool IsText);

/// <summary>Stands in for the writer of a TSV, and takes the table cell by cell. So whatever can be written as TSV can be CSV or xlsx too.</summary>
internal abstract class TableSink : TextWriter
{
    public override Encoding Encoding => Encoding.UTF8;

    /// <summary>Writes the whole table, whose first row is its header.</summary>
    public abstract void WriteTable(IEnumerable<TableCell[]> rows);

    public override void Write(char value) => throw new InvalidOperationException("This format holds one table, and no other text.");
}
