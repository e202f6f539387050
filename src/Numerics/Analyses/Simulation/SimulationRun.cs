using System.Globalization;
using Widemean.Numerics.Analyses;
using Widemean.Numerics.Designs;
using Widemean.Numerics.Execution;
using Widemean.Numerics.Methods;

namespace Widemean.Numerics.Simulation;

/// <summary>Checks a simulation, cuts each cell into ranges of replicates, and adds up their counts.</summary>
internal sealed class SimulationRun : IAnalysis
{
    private const int MostResults = 200_000;

    private readonly SimulationRequest _request;
    private readonly List<CellPlan> _plans = [];
    private readonly string[] _twoSided;

    // The first part of each cell, and then the number of all parts.
    private readonly List<int> _firstParts = [0];

    public SimulationRun(SimulationRequest request)
    {
        _request = request;
        Replication.CheckLevels(request.Alpha, request.Replicates);
        SimulationCell.CheckAll(request.Cells);
        CheckAlong(request);
        var twoSided = MethodCatalog.MeansAll(request.TwoSided) ? MethodCatalog.All : request.TwoSided.Select(MethodCatalog.Find);
        _twoSided = [.. twoSided.Select(method => method.Id)];
        foreach (var cell in request.Cells)
        {
            var plan = Plan(cell);
            var parts = _firstParts[^1] + (((long)request.Replicates + plan.ReplicatesOfPart - 1) / plan.ReplicatesOfPart);
            _plans.Add(plan);
            _firstParts.Add(
                parts <= int.MaxValue ? (int)parts : throw new InputException("This simulation would take years. Ask for fewer cells or replicates."));
        }

        if (_plans.Sum(plan => plan.Methods.Length) * request.Alpha.Count > MostResults)
        {
            throw new InputException($"Cells times methods times levels must be at most {Wording.Count(MostResults, "result")}.");
        }
    }

    public double Cost => _plans.Sum(plan => plan.Work) * _request.Replicates;

    public async Task<AnalysisReport> RunAsync(IPartRunner runner, CancellationToken cancellation)
    {
        var totals = _plans.ConvertAll(plan => Array.ConvertAll(plan.Methods, _ => MethodTally.Empty(_request.Alpha.Count, _request.Statistics)));
        var next = 0;
        void Add(MethodTally[] tallies)
        {
            foreach (var (total, tally) in totals[CellOf(next++)].Zip(tallies))
            {
                total.Add(tally);
            }
        }

        await runner.RunAsync<MethodTally[]>("Replicates", _firstParts[^1], PartAt, Add, cancellation).ConfigureAwait(false);

        var table = new SettingsTable(_request.Cells);
        var results = _plans.Zip(totals).SelectMany(cell => Results(cell.First, table.Row(cell.First.Cell), cell.Second)).ToList();
        return new SimulationReport
        {
            Title = _request.Title,
            SettingNames = table.Names,
            Results = results,
            SizeErrors = SizeErrors(results),
            Along = _request.Along,
            Warnings = Warnings(totals),
        };
    }

    private static void CheckAlong(SimulationRequest request)
    {
        if (request.Along is not { } along)
        {
            return;
        }

        static bool IsNumber((string Name, string Value) setting) =>
            setting.Name == "sizes" || double.TryParse(setting.Value, CultureInfo.InvariantCulture, out _);
        var numeric = request.Cells.Select(cell => cell.Settings().Where(IsNumber).Select(setting => setting.Name).ToList())
            .Aggregate((shared, own) => [.. shared.Intersect(own)]);
        if (!numeric.Contains(along))
        {
            throw new InputException($"'along' must name a setting that is a number in every cell: {Wording.List(numeric, numeric.Count)}.");
        }
    }

    private static List<SizeError> SizeErrors(List<SimulationResult> results) =>
    [
        .. results.Where(result => result.IsNull).GroupBy(result => (result.Method, result.Alpha), (key, cells) => new SizeError
        {
            Method = key.Method,
            Alpha = key.Alpha,
            Percent = cells.Average(cell => 100 * Math.Abs(cell.Rate - key.Alpha) / key.Alpha),
            PublishedPercent = cells.Average(cell => cell.Published is { } paper ? 100 * Math.Abs(paper.Rate - key.Alpha) / key.Alpha : (double?)null),
        }),
    ];

    private CellPlan Plan(SimulationCell cell)
    {
        var samples = cell.Sizes.Sum(size => (long)size);
        var rows = cell.Features + cell.Covariances.Max(model => model.Factors ?? 0);
        if (samples > SimulationCell.MostSamples || samples * rows > SimulationCell.MostValues)
        {
            throw new InputException(
                $"A replicate may have at most {Wording.Count(SimulationCell.MostSamples, "sample")} and " +
                $"{Wording.Count(SimulationCell.MostValues, "value")}, " +
                $"not {cell.Features} x {samples}.");
        }

        var methods = MethodCatalog.Select(_request.Methods, Design.OfGroups([.. cell.Sizes]));
        var context = SimulationPart.Context(cell, methods, _request.Seed);

        // A scenario that reorders may be run with methods that have no use for it.
        MethodCatalog.Check(
            methods.Any(method => method is NeighbourTest) ? context : context with { Options = cell.Options with { Reorder = false } }, methods);
        var work = Replication.Work(context, methods) + (100.0 * samples * rows);
        return new(cell, [.. methods.Select(method => method.Id)], work, (int)Math.Max(1, Replication.WorkOfPart / work));
    }

    private int CellOf(int part) => _firstParts.BinarySearch(part) is var found && found >= 0 ? found : ~found - 1;

    private SimulationPart PartAt(int part)
    {
        var plan = _plans[CellOf(part)];
        var first = (part - _firstParts[CellOf(part)]) * plan.ReplicatesOfPart;
        return new(
            plan.Cell with { Published = [] },
            plan.Methods,
            [.. _request.Alpha],
            _request.Seed,
            first,
            Math.Min(plan.ReplicatesOfPart, _request.Replicates - first))
        { TwoSided = [.. plan.Methods.Intersect(_twoSided)], Statistics = _request.Statistics };
    }

    private IEnumerable<SimulationResult> Results(CellPlan plan, IReadOnlyList<string> settings, MethodTally[] tallies) =>
        plan.Methods.Zip(tallies).SelectMany(method => _request.Alpha.Select((alpha, level) => new SimulationResult
        {
            Settings = settings,
            IsNull = plan.Cell.IsNull,
            Method = method.First,
            Alpha = alpha,
            Rejections = method.Second.Rejections[level],
            Replicates = _request.OmitFailures ? Math.Max(1, _request.Replicates - method.Second.Failures) : _request.Replicates,
            MeanDf = method.Second.MeanDf(),
            DfError = method.Second.DfError(),
            Statistic = method.Second.Statistic?.Summary(),
            Published = plan.Cell.Published.FirstOrDefault(figure => figure.Method == method.First && figure.Alpha == alpha),
        }));

    private List<string> Warnings(List<MethodTally[]> totals) =>
    [
        .. _plans.Zip(totals)
            .SelectMany(cell => cell.First.Methods.Zip(cell.Second, (id, tally) => (Id: id, cell.First.Cell, tally.Failures)))
            .GroupBy(run => run.Id)
            .SelectMany(method => Warnings(method.Key, method.Select(run => run.Cell.Sizes.ToArray()), method.Sum(run => (long)run.Failures))),
        .. _plans.SelectMany(plan => plan.Methods).Intersect(_twoSided).ToList() is { Count: > 0 } twoSided
            ? [$"As the scenario asks, {Wording.List(twoSided, twoSided.Count)} rejected on both sides, which the test command does not."]
            : Array.Empty<string>(),
    ];

    private IEnumerable<string> Warnings(string method, IEnumerable<int[]> sizes, long failures) => _request.OmitFailures && failures > 0
        ? [$"{method} gave no p-value in {Wording.Count(failures, "replicate")}, left out of its rates.", .. Replication.Warnings(method, sizes, 0, "")]
        : Replication.Warnings(method, sizes, failures, "replicate");

    private sealed record CellPlan(SimulationCell Cell, string[] Methods, double Work, int ReplicatesOfPart);
}
