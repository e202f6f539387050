using Widemean.Reports.Writing;

namespace Widemean.Cli.Options;

/// <summary>Where and how a command's results go.</summary>
internal sealed record Output(FileFormat FileFormat, OutputFile? File, Terminal Terminal)
{
    /// <summary>What to ask of a writer. CSV and xlsx hold the table of the TSV.</summary>
    public OutputFormat Format => FileFormat switch
    {
        FileFormat.Table => OutputFormat.Table,
        FileFormat.Json => OutputFormat.Json,
        _ => OutputFormat.Tsv,
    };

    public void Write(Action<TextWriter> write)
    {
        if (File is null)
        {
            WriteTo(Terminal.Out, write);
            Terminal.Out.Flush();
        }
        else
        {
            File.Write(writer => WriteTo(writer, write));
        }
    }

    private void WriteTo(TextWriter writer, Action<TextWriter> write) => write(FileFormat switch
    {
        FileFormat.Csv => new CsvSink(writer),
        FileFormat.Xlsx => new WorkbookSink(((StreamWriter)writer).BaseStream),
        _ => writer,
    });
}
