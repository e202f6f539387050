using Widemean.Numerics.Analyses;
using Widemean.Numerics.Data;
using Widemean.Numerics.Designs;
using Widemean.Numerics.Enrichment;
using Widemean.Numerics.Execution;
using Widemean.Numerics.Genes;
using Widemean.Numerics.Methods;
using Widemean.Numerics.Preparation;

namespace Widemean.Numerics.Calibration;

/// <summary>All that is settled about a calibration before any value is read. Constructing it checks the request.</summary>
internal sealed class CalibrationPlan : MatrixAnalysis<CalibrationRequest>
{
    private const int MostValues = 20_000_000;

    // The default number of replicates is the largest of these that takes about ten seconds of one processor, or else the first.
    private const double DefaultWork = 2e11;
    private static readonly int[] DefaultReplicates = [200, 500, 1000, 2000, 5000, 10_000, 20_000, 50_000, 100_000, 200_000];

    public CalibrationPlan(CalibrationRequest request, MatrixInfo matrix)
        : base(request, matrix)
    {
        Replication.CheckLevels(request.Alpha, request.Replicates ?? 1);
        CheckScheme();
        var kind = request.Subsample > 0
            ? ResamplingKind.Subsample
            : request.Null == NullScheme.Resample ? ResamplingKind.AboutOwnMean : ResamplingKind.Shuffle;
        Resampling = new(kind, Design, request.Subsample, request.Replace, request.Seed);
        List<string> named = [.. request.Methods.Where(id => !id.Equals(EnrichCalibration.Id, StringComparison.OrdinalIgnoreCase))];
        ChecksEnrich = named.Count < request.Methods.Count;
        Methods = ChecksEnrich && named.Count == 0 ? [] : MethodCatalog.Select(named.Count > 0 ? named : DefaultMethods(), Resampling.Drawn());

        var sizes = TestSizes();
        Context = new(Resampling.Drawn(), request.Options, sizes.Max(), request.Seed) { MostTuples = Replication.Tuples };
        MethodCatalog.Check(Context, Methods);
        var work = sizes.CountBy(size => size).Sum(size => size.Value * Work(size.Key)) * (request.Subsample > 0 ? 2 : 1);
        work += ChecksEnrich ? CheckEnrich(sizes) : 0;
        Replicates = request.Replicates ?? DefaultReplicates.LastOrDefault(count => count * work <= DefaultWork, DefaultReplicates[0]);
        Cost = work * Replicates;
    }

    public Resampling Resampling { get; }

    public IReadOnlyList<Method> Methods { get; }

    public bool ChecksEnrich { get; }

    public MethodContext Context { get; }

    public int Replicates { get; }

    public override double Cost { get; }

    /// <summary>The rough operations of one replicate of a test of some features.</summary>
    public double Work(int features)
    {
        var samples = (double)Context.Design.Columns.Length;
        var onData = Methods.Where(method => !TurnedEffects.Serves(method, Resampling)).ToList();
        return ((Methods.Count - onData.Count) * (2000 + (2 * samples * Math.Min(samples, features))))
            + (onData.Count == 0 ? 0 : (50 * samples * features) + Replication.Work(Context with { Features = features }, onData));
    }

    protected override Task<AnalysisReport> ComputeAsync(MatrixPreparation preparation, IPartRunner runner, CancellationToken cancellation) =>
        new CalibrationRun(this, runner).RunAsync(preparation, cancellation);

    // Gives the work of one of its replicates.
    private double CheckEnrich(List<int> sizes)
    {
        if (Request.Sets.Count == 0 || Resampling.Kind != ResamplingKind.Shuffle)
        {
            throw new InputException(
                $"{Setting.Method} enrich is checked by shuffled labels and by random sets. " +
                $"It needs {Setting.Sets}, and takes no {Setting.Null} or {Setting.Subsample}.");
        }

        var basis = Basis.Of(Design);
        Background.Check(basis, Resolved);
        return basis.Effects * EnrichCalibration.Work(Input.FeatureIds.Count, basis.Tested, sizes);
    }

    private List<int> TestSizes()
    {
        if (Request.TopFeatures < 0 || (Request.TopFeatures > 0 && Request.Sets.Count > 0))
        {
            throw new InputException($"{Setting.TopFeatures} must be at least 1, and does not go with {Setting.Sets}.");
        }

        if (Request.Sets.Count > 0)
        {
            SetSelection.Check(Request.Sets, Request.Matching);
            return [.. Request.Sets.Select(set => Math.Clamp(set.Members.Count, 1, Request.Matching.MaxSize))];
        }

        var features = Math.Min(Input.FeatureIds.Count, Request.TopFeatures > 0 ? Request.TopFeatures : int.MaxValue);
        var samples = Math.Max(Input.SampleNames.Count, Resampling.Drawn().Columns.Length);
        return Request.Matching != new SetOptions()
            ? throw new InputException(
                $"{Setting.Chip}, {Setting.Collapse}, {Setting.IgnoreCase}, {Setting.MinSize} and {Setting.MaxSize} need {Setting.Sets}.")
            : (long)features * samples > MostValues
                ? throw new InputException($"Without {Setting.Sets}, calibrate takes at most {Wording.Count(MostValues, "value")}, not {features} x {samples}.")
            : [features];
    }

    private void CheckScheme()
    {
        var design = Design;
        var size = Request.Subsample;
        var fault = !Enum.IsDefined(Request.Null) ? "The request names an unknown way to make the null hypothesis true."
            : design.UnequalSpreads
                ? $"Shuffles make all spreads equal, so calibrate takes no {Setting.UnequalSpreads}. For plain groups, {Setting.Null} resample keeps them."
            : design.Model is not null && (size != 0 || Request.Null == NullScheme.Resample)
                ? $"{Setting.Subsample} and {Setting.Null} resample need plain groups, without a trait, covariates or a formula."
            : size == 0 ? (Request.Replace ? $"{Setting.Replace} needs {Setting.Subsample}." : null)
            : Request.Null == NullScheme.Resample
                ? $"{Setting.Subsample} measures power, so it does not go with {Setting.Null} resample; {Setting.Replace} draws with replacement."
            : size < 2 || (long)size * design.Sizes.Length > SimulationCell.MostSamples
                ? $"{Setting.Subsample} must be at least 2, and give at most {SimulationCell.MostSamples} samples in all."
            : size > design.Sizes.Min() && !Request.Replace
                ? $"{Setting.Subsample} {size} is more than the {design.Sizes.Min()} samples of the smallest group. Give fewer, or {Setting.Replace}."
            : null;
        if (fault is not null)
        {
            throw new InputException(fault);
        }
    }

    // For thousands of sets, only the methods whose shuffles are cheap, unless those are of no use.
    private List<string> DefaultMethods()
    {
        var design = Resampling.Drawn();
        string[] wanted = !design.HasDirection ? [MethodCatalog.DefaultFor(design), "zz", "l2n", "bs"]
            : Resampling.Kind == ResamplingKind.AboutOwnMean ? ["rotation", "rotation-bf", "l2n", "zz-bf"]
            : Request.Sets.Count > 0 ? ["rotation", "l2n", "bs"]
            : ["rotation", "l2n", "bs", "cq", "dlrt"];
        return [.. wanted.Where(id => MethodCatalog.Misfit(MethodCatalog.Find(id), design) is null)];
    }
}
