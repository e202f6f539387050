using System.Runtime.CompilerServices;
using Widemean.Numerics.Designs;
using Widemean.Numerics.Execution;
using Widemean.Numerics.Genes;
using Widemean.Numerics.Kernels;
using Widemean.Numerics.Partials;
using Widemean.Numerics.Passes;

namespace Widemean.Numerics.Enrichment;

/// <summary>The genes of a set, and their weights, which add up to one; null for equal weights.</summary>
internal sealed record WeightedGenes(int[] Genes, double[]? Weights = null)
{
    /// <summary>What the weights added up to before they were scaled to one.</summary>
    public double Total { get; init; } = Genes.Length;

    /// <summary>How many equally weighted draws have a mean that varies as much as this set's.</summary>
    public double EffectiveSize => Weights is null ? Genes.Length : 1 / Vectors.Dot(Weights, Weights);

    /// <summary>The weighted mean of a value that every gene has.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Mean(ReadOnlySpan<double> values)
    {
        var sum = 0.0;
        for (var member = 0; member < Genes.Length; member++)
        {
            sum += values[Genes[member]] * (Weights is null ? 1 : Weights[member]);
        }

        return Weights is null ? sum / Genes.Length : sum;
    }
}

/// <summary>All usable genes of a matrix, against which sets are held.</summary>
internal sealed class Background : GeneScores
{
    /// <summary>With fewer genes than this, there is nothing to stand out from.</summary>
    public const int FewestGenes = 50;

    private const double WorkOfBatch = 6e7;
    private const int FewestSetsOfBatch = 12;

    private readonly GeneIndex _genes;
    private readonly Basis _basis;
    private readonly IPartRunner _runner;
    private double[]? _alongRest;

    private Background(GeneIndex genes, Basis basis, IPartRunner runner)
        : base(genes.Names.Count)
    {
        _genes = genes;
        _basis = basis;
        _runner = runner;
        SquaredLengths = new double[genes.Names.Count];
    }

    public SampleBackground OverSamples { get; private set; } = null!;

    /// <summary>Each gene's |v|^2.</summary>
    public double[] SquaredLengths { get; }

    /// <summary>Refuses a design that leaves no test, or too large a one for a caller that <paramref name="needsGram"/>.</summary>
    public static void Check(Basis basis, ResolvedDesign design, bool needsGram = true)
    {
        if (basis.ResidualDf < 2)
        {
            if (design.Design.UnequalSpreads)
            {
                throw new InputException($"Too few samples: with {Setting.UnequalSpreads}, enrich needs two more in each group than the model fits in it.");
            }

            var needed = design.Design.Subtracted is null ? Wording.Count(basis.Width + 2 - basis.ResidualDf, "sample") : "3 pairs";
            throw new InputException($"Too few samples: for this design enrich needs at least {needed}, not {basis.Width}.");
        }

        if (basis.Effects > BackgroundSketch.MostEffects)
        {
            throw new InputException($"enrich takes at most {BackgroundSketch.MostEffects} effects, not {basis.Effects}. For a time course, fit a spline.");
        }

        if (needsGram && basis.Tested > Gram.MostOrder)
        {
            throw new InputException($"Too many samples: a calibration of enrich takes at most {Gram.MostOrder}, not {basis.Width}.");
        }
    }

    /// <summary>A rough count of the operations in the test of one set.</summary>
    public static double Work(int dimensions, int size)
    {
        double order = BackgroundSketch.Serves(dimensions, size) ? BackgroundSketch.Order(size) : dimensions;
        return 2e5 + (order * order * order) + (order * dimensions * size);
    }

    public static async Task<Background> MakeAsync(
        GeneIndex genes, Basis basis, IPartRunner runner, CancellationToken cancellation, int mostOrder = Gram.MostOrder)
    {
        var background = new Background(genes, basis, runner);
        var visitor = new GeneVisitor(genes, runner);
        var moderation = background.Moderate(await visitor.ListAsync("Genes", new LengthsAndEffects(), cancellation).ConfigureAwait(false));
        if (basis.Tested > mostOrder)
        {
            var tiled = new TiledBackground(genes, background.Genes, moderation, basis, runner);
            (background.OverSamples, background._alongRest) = await tiled.MakeAsync(cancellation).ConfigureAwait(false);
            return background;
        }

        var (mean, gram) = await visitor.ReduceAsync("Background", new MomentWork(moderation), cancellation).ConfigureAwait(false);
        Vectors.Scale(mean, 1.0 / background.Genes.Length, mean);
        Vectors.Scale(gram.Values, 1.0 / background.Genes.Length, gram.Values);
        background.OverSamples = new(moderation, mean, gram, Sketch: null);
        if (BackgroundSketch.Serves(basis.Tested, size: 1))
        {
            var (sketch, remainder) = BackgroundSketch.Of(gram, basis.Effects);
            var forms = await visitor.ListAsync("Sketch", new QuadraticForms(moderation, remainder), cancellation).ConfigureAwait(false);
            background.OverSamples = background.OverSamples with { Sketch = sketch };
            background._alongRest = forms.Values;
        }

        return background;
    }

    public double AlongRest(WeightedGenes set) => _alongRest is null ? 0 : set.Mean(_alongRest);

    /// <summary>The natural logarithm of the p-value over genes.</summary>
    public double LogPOverGenes(WeightedGenes set) => LawOfChanges.LogTail(set.Mean(Changes), set.EffectiveSize);

    /// <summary>Tests sets over samples.</summary>
    public async Task<List<SampleTails>> TestAsync(string stage, IReadOnlyList<WeightedGenes> sets, CancellationToken cancellation)
    {
        if (OverSamples.Gram is null && sets.FirstOrDefault(set => !BackgroundSketch.Serves(_basis.Tested, set.Genes.Length)) is { } large)
        {
            throw new InputException(
                $"With so many samples, enrich cannot test a set of {Wording.Count(large.Genes.Length, "gene")}. Lower {Setting.MaxSize}.");
        }

        // A batch may transform each of its genes once, so then larger ones do less in all. It carries the background, which should not outweigh it.
        var workOfBatch = WorkOfBatch * (_genes.Preparation.Recipe.Transform == Transform.None ? 2 : 5);
        WeightedGenes[] all = [.. sets];
        var members = Array.ConvertAll(all, set => set.Genes);
        var batches = SetBatches.Cut(_genes, members, size => _basis.Effects * Work(_basis.Tested, size), workOfBatch, FewestSetsOfBatch);
        return await SetBatches.RunAsync(stage, _genes, members, batches, (panel, range) => Batch(panel, all[range]), _runner, cancellation).ConfigureAwait(false);
    }

    private EnrichBatch Batch(GenePanel panel, WeightedGenes[] sets) => new(
        panel,
        Array.TrueForAll(sets, set => BackgroundSketch.Serves(_basis.Tested, set.Genes.Length)) ? OverSamples with { Gram = null } : OverSamples,
        [.. sets.Select(set => set.Weights)],
        [.. sets.Select(AlongRest)]);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Moderation Moderate(Matrix fits)
    {
        Genes = [.. Enumerable.Range(0, fits.Rows).Where(gene => fits[gene, 0] > 0)];
        if (Genes.Length < FewestGenes)
        {
            throw new InputException(
                $"Too few genes for a background: enrich compares each set with all other genes, and needs at least {FewestGenes} usable ones, " +
                $"not {Genes.Length}. Give it the whole matrix; or use screen, which tests each set alone.");
        }

        var moderation = Moderation.Fit(Array.ConvertAll(Genes, gene => fits[gene, 0]), _basis.Tested);
        foreach (var gene in Genes)
        {
            var scale = moderation.Scale(fits[gene, 0]);
            SquaredLengths[gene] = scale * scale * fits[gene, 0];
            Correlations[gene] = scale * fits[gene, 1];
            foreach (var effect in fits.Row(gene)[1..])
            {
                Changes[gene] += scale * effect * scale * effect;
            }
        }

        return moderation;
    }
}
