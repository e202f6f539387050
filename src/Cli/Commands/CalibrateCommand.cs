using System.CommandLine;
using Widemean.Cli.Options;
using Widemean.Numerics;

namespace Widemean.Cli.Commands;

internal static class CalibrateCommand
{
    public static Command Create(Terminal terminal)
    {
        var command = new Command("calibrate", "Measure how often methods reject on your own data when nothing differs.");
        var sets = new GeneSetOptions(command, required: false);
        var methods = OptionKinds.Text("--method", "a,b|all", "The methods, or enrich; by default the recommended one and its main rivals.");
        var replicates = OptionKinds.Whole("--replicates", 1, "How many null data sets to make.");
        var alpha = LevelOption.Create("0.05, 0.01, 0.001 and 0.0001");
        var scheme = OptionKinds.Choice<NullScheme>("--null", "Shuffle the labels (the default), or resample each group about its own mean.");
        var subsample = OptionKinds.Whole("--subsample", 2, "Measure power: draw this many samples from each group, labels kept.");
        var replace = OptionKinds.Flag("--replace", "Draw the subsamples with replacement.");
        var top = OptionKinds.Whole("--top-features", 1, "Keep only this many features, those that differ most in all samples.");
        OptionKinds.AddTo(command, methods, replicates, alpha, scheme, subsample, replace, top);
        var matrix = new MatrixOptions(command);

        return AnalysisCommand.Complete(command, terminal, parsed =>
        {
            var notes = new List<string>();
            var calibration = new CalibrationRequest
            {
                Methods = OptionKinds.SplitList(parsed.GetValue(methods)),
                Replicates = parsed.GetValue(replicates),
                Null = parsed.GetValue(scheme) ?? NullScheme.Shuffle,
                Subsample = parsed.GetValue(subsample) ?? 0,
                Replace = parsed.GetValue(replace),
                TopFeatures = parsed.GetValue(top) ?? 0,
            };

            // Checked alone, enrich prepares counts as the command of that name does.
            calibration = calibration is { Methods: ["enrich"] } ? calibration with { Transform = Transform.Auto } : calibration;
            var request = matrix.Complete(calibration with { Alpha = parsed.GetValue(alpha).Or(calibration.Alpha) }, parsed, notes);
            var genes = sets.Files(parsed, notes);
            return new(request, matrix.Matrix(parsed, request.Comparison), notes)
            {
                Genes = genes,
                ReadRest = begun => (CalibrationRequest)begun with { Sets = genes.ReadSets(), Matching = genes.ReadMatching() },
            };
        });
    }
}
