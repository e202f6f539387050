using System.CommandLine;
using Widemean.Formats.Reading;
using static Widemean.Cli.Options.OptionKinds;

namespace Widemean.Cli.Options;

/// <summary>The options that settle what a matrix file leaves open.</summary>
internal sealed class ReadOptions
{
    private readonly Option<string> _idColumn = Text("--id-column", "COLUMN", "The column of the matrix that holds the ids.");
    private readonly Option<SampleLayout?> _samplesIn = Choice<SampleLayout>("--samples-in", "Whether samples are the columns or the rows of the matrix.");
    private readonly Option<string> _sheet = Text("--sheet", "NAME", "The sheet of an xlsx matrix; by default the first.");
    private readonly Option<string> _layer = Text("--layer", "NAME", "The layer of an h5ad matrix, or raw; by default X.");
    private readonly Option<string> _pseudobulk = Text("--pseudobulk", "X,Y", "Sum the cells that agree in these columns to one sample.");

    public ReadOptions(Command command) => AddTo(command, _idColumn, _samplesIn, _sheet, _layer, _pseudobulk);

    public MatrixReadOptions Read(ParseResult parsed) => new()
    {
        IdColumn = parsed.GetValue(_idColumn),
        SamplesIn = parsed.GetValue(_samplesIn) ?? SampleLayout.Auto,
        Sheet = parsed.GetValue(_sheet),
        Layer = parsed.GetValue(_layer),
        Pseudobulk = SplitList(parsed.GetValue(_pseudobulk)),
    };
}
