using Widemean.Numerics.Execution;
using Widemean.Numerics.Methods;
using Widemean.Numerics.Simulation;

namespace Widemean.Numerics.Power;

/// <summary>Power from the exact moments of a scenario's cells.</summary>
internal sealed class ScenarioPower : PowerAnalysis
{
    private readonly SettingsTable _table;
    private readonly List<PowerPart> _parts;

    public ScenarioPower(PowerRequest request)
        : base(request)
    {
        SimulationCell.CheckAll(request.Cells);
        if (request.Effect is not null)
        {
            throw new InputException($"{Setting.Effect} is for pilot data; a scenario has its own shift.");
        }

        if (request.Theory && request.Cells.Any(cell => cell.Features > PowerTheory.MostFeatures))
        {
            throw new InputException($"{Setting.Theory} takes at most {Wording.Count(PowerTheory.MostFeatures, "feature")}.");
        }

        // A shift may depend on the sizes, so it is that of the cell as written, whatever sizes are planned.
        _table = new(request.Cells);
        _parts =
        [
            .. request.Cells
                .SelectMany(cell =>
                    SizeChoices(cell.Sizes).Select(sizes =>
                        new PowerPart(cell, Ask(_table.Row(cell with { Sizes = sizes }), sizes, cell.HasFactors), request.Seed, request.Theory)))
                .DistinctBy(part => string.Join('\t', part.Question.Settings)),
        ];
        if (request.Cells.All(cell => cell.Shift.ShiftedFeatures(cell.Features) == 0))
        {
            Warnings.Add("The scenario has no shift, so the power is the level, whatever the sizes.");
        }

        if (_parts.Exists(part => part.Cell.Covariances.Count > 1 && part.Question.Methods.Any(id => MethodCatalog.Find(id).Info.AssumesEqualCovariances)))
        {
            Warnings.Add(
                "Methods that pool the groups may not hold their level under unequal covariances, which the formulas take for granted; simulate shows it.");
        }
    }

    public override double Cost => _parts.Sum(part => 1e8 + (10.0 * part.Cell.Features * part.Cell.Features));

    public override async Task<AnalysisReport> RunAsync(IPartRunner runner, CancellationToken cancellation)
    {
        var results = new List<PowerResult>();
        await runner.RunAsync<PowerResult[]>("Cells", _parts.Count, part => _parts[part], results.AddRange, cancellation).ConfigureAwait(false);
        return Report(Request.Title.Length > 0 ? Request.Title : "Scenario", _table.Names, results);
    }
}
