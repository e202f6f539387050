using Widemean.Numerics.Execution;

namespace Widemean.Numerics.Analyses;

/// <summary>Runs one analysis for each of several choices of groups. Each gives what it would give alone.</summary>
internal sealed class ComparisonSeries : IAnalysis
{
    public const int Most = 100;

    private readonly List<(string Name, IAnalysis Analysis)> _series = [];

    public ComparisonSeries(Comparison comparison, Func<Comparison, IAnalysis> check)
    {
        var choices = comparison.CompareEach;
        var fault = comparison.Compare.Count > 0 ? "The request has both one choice of groups and several; give one of the two."
            : choices.Count > Most ? $"One run takes at most {Most} comparisons, not {choices.Count}."
            : choices.Any(groups => groups is null || groups.Count == 0 || groups.Contains(null)) ? $"Each {Setting.Compare} needs the names of groups."
            : choices.CountBy(Name).FirstOrDefault(name => name.Value > 1).Key is { } repeated ? $"{Setting.Compare} asks for '{repeated}' twice."
            : null;
        if (fault is not null)
        {
            throw new InputException(fault);
        }

        foreach (var groups in choices)
        {
            try
            {
                _series.Add((Name(groups), check(comparison with { Compare = groups, CompareEach = [] })));
            }
            catch (InputException refusal)
            {
                throw Within(Name(groups), refusal);
            }
        }
    }

    public double Cost => _series.Sum(one => one.Analysis.Cost);

    public async Task<AnalysisReport> RunAsync(IPartRunner runner, CancellationToken cancellation)
    {
        var reports = new List<AnalysisReport>();
        foreach (var (name, analysis) in _series)
        {
            try
            {
                reports.Add(await analysis.RunAsync(runner, cancellation).ConfigureAwait(false));
            }
            catch (InputException refusal)
            {
                throw Within(name, refusal);
            }
        }

        var shared = reports[0].Warnings.Where(warning => reports.TrueForAll(report => report.Warnings.Contains(warning))).ToList();
        var own = _series.Zip(reports).SelectMany(one => one.Second.Warnings.Except(shared).Select(warning => $"{one.First.Name}: {warning}"));
        return new ComparisonsReport { Names = _series.ConvertAll(one => one.Name), Reports = reports, Warnings = [.. shared, .. own] };
    }

    private static string Name(IReadOnlyList<string> groups) => string.Join(" vs ", groups);

    private static InputException Within(string name, InputException refusal) =>
        new InputException($"In '{name}': {refusal.Message}", refusal).After(refusal.Warnings);
}
