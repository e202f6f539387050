using System.CommandLine;
using Widemean.Formats.Reading;

namespace Widemean.Cli.Options;

/// <summary>The options that settle what a matrix file leaves open.</summary>
internal sealed class ReadOptions
{
    private readonly Option<string> _idColumn = OptionKinds.Text("--id-column", "COLUMN", "The column of the matrix that holds the ids.");
    private readonly Option<SampleLayout?> _samplesIn = OptionKinds.Choice<SampleLayout>("--samples-in", "Whether samples are the columns or the rows of the matrix.");
    private readonly Option<string> _sheet = OptionKinds.Text("--sheet", "NAME", "The sheet of an xlsx matrix; by default the first.");

    public ReadOptions(Command command) => OptionKinds.AddTo(command, _idColumn, _samplesIn, _sheet);

    public MatrixReadOptions Read(ParseResult parsed) => new()
    {
        IdColumn = parsed.GetValue(_idColumn),
        SamplesIn = parsed.GetValue(_samplesIn) ?? SampleLayout.Auto,
        Sheet = parsed.GetValue(_sheet),
    };
}
