using Widemean.Numerics;
using Widemean.Numerics.Figures;
using Widemean.Numerics.Methods;
using Widemean.Reports.Html;
using Widemean.Reports.Writing;

namespace Widemean.Reports.Sets;

/// <summary>A paragraph of methods for a paper, with the settings of one run and the papers that it cites.</summary>
internal static class MethodsText
{
    private const string Splitting = " Small permutation p-values were estimated by multilevel splitting (Botev and Kroese 2008), down to 1e-10.";

    private static readonly (string Citation, string Reference)[] Papers =
    [
        ("Barndorff-Nielsen 1986", "Barndorff-Nielsen OE (1986). Inference on full or partial parameters based on the standardized signed log " +
            "likelihood ratio. Biometrika 73, 307-322."),
        ("Benjamini and Hochberg 1995", "Benjamini Y, Hochberg Y (1995). Controlling the false discovery rate: a practical and powerful approach to " +
            "multiple testing. Journal of the Royal Statistical Society B 57, 289-300."),
        ("Botev and Kroese 2008", "Botev ZI, Kroese DP (2008). An efficient algorithm for rare-event probability estimation, combinatorial " +
            "optimization, and counting. Methodology and Computing in Applied Probability 10, 471-505."),
        ("Chen, Lun and Smyth 2016", "Chen Y, Lun ATL, Smyth GK (2016). From reads to genes to pathways: differential expression analysis of RNA-Seq " +
            "experiments using Rsubread and the edgeR quasi-likelihood pipeline. F1000Research 5, 1438."),
        ("Goeman and Bühlmann 2007", "Goeman JJ, Bühlmann P (2007). Analyzing gene expression data in terms of gene sets: methodological issues. " +
            "Bioinformatics 23, 980-987."),
        ("Langsrud 2005", "Langsrud Ø (2005). Rotation tests. Statistics and Computing 15, 53-60."),
        ("Law et al. 2014", "Law CW, Chen Y, Shi W, Smyth GK (2014). voom: precision weights unlock linear model analysis tools for RNA-seq read " +
            "counts. Genome Biology 15, R29."),
        ("Robinson and Oshlack 2010", "Robinson MD, Oshlack A (2010). A scaling normalization method for differential expression analysis of RNA-seq " +
            "data. Genome Biology 11, R25."),
        ("Smyth 2004", "Smyth GK (2004). Linear models and empirical Bayes methods for assessing differential expression in microarray experiments. " +
            "Statistical Applications in Genetics and Molecular Biology 3, article 3."),
        ("Westfall and Young 1993", "Westfall PH, Young SS (1993). Resampling-Based Multiple Testing. Wiley."),
    ];

    public static Methods? Of(EnrichReport report)
    {
        if (report.SetFigures is not { Settings: var settings } figures)
        {
            return null;
        }

        var question = report.Rank == SetRanking.Direction ? "a shift up or down against" : "more change than in";
        var weights = settings.WeighsGenes ? " Each gene was weighted by one over the square root of the number of tested sets that hold it." : "";
        const string OverGenes = "a saddlepoint test against random sets of as many genes (Barndorff-Nielsen 1986)";
        var overSamples = report.Permutations == 0 ? "a rotation test over samples (Langsrud 2005)"
            : $"a permutation test over samples ({Wording.Count(report.Permutations, "arrangement")})";
        var splitting = report.Permutations > 0 && report.Sets.Any(set => set.Log10PSamples < -Math.Log10(report.Permutations + 2.0)) ? Splitting : "";
        var tests = figures.Samples is null
            ? $"The p-value is that of {OverGenes}, which ignores the correlation between genes."
            : $"The p-value is the larger of two: that of {overSamples}, which allows for the correlation between genes, " +
                $"and that of {OverGenes}.{splitting} Gene variances were moderated by empirical Bayes (Smyth 2004).";
        var direction = report.Sets[0].Shift is null ? ""
            : " A set was called up or down where the two-sided test of its mean shift gave p < 0.05, else mixed.";
        return Compose(
            figures,
            report.Design,
            $"{Sets(report.Sets.Select(set => set.Collection), settings)} tested with Widemean {HtmlReport.Version} (enrich) for {question} the " +
            $"background of {Wording.Count(report.Features, "gene")}, a competitive hypothesis (Goeman and Bühlmann 2007).{weights} {tests}{direction}");
    }

    public static Methods? Of(ScreenReport report)
    {
        if (report.SetFigures is not { } figures)
        {
            return null;
        }

        var method = MethodCatalog.All.FirstOrDefault(method => method.Id == report.Method)?.Info;

        // The sources of the rotation tests name no paper.
        var about = method is null ? "" : $", \"{method.Name}\" ({(method.Source.Any(char.IsAsciiDigit) ? method.Source : "Langsrud 2005")})";
        var permutations = report.Permutations == 0 ? ""
            : $" Permutation and family-wise p-values (Westfall and Young 1993) came from {Wording.Count(report.Permutations, "arrangement")} of the samples."
                + (report.Sets[0].FdrPermutation is not null && report.Sets.Any(set => set.PermutationError > 0) ? Splitting : "");
        return Compose(
            figures,
            report.Design,
            $"{Sets(report.Sets.Select(set => set.Collection), figures.Settings)} tested with Widemean {HtmlReport.Version} (screen) for any change " +
            $"in the mean, a self-contained hypothesis (Goeman and Bühlmann 2007). The method was {report.Method}{about}.{permutations}");
    }

    private static Methods Compose(SetFigures figures, DesignSummary design, string tests)
    {
        var trend = figures.Settings.Transform is Transform.Counts or Transform.LogCpm ? ", with a prior variance that follows the mean (Law et al. 2014)" : "";
        string[] sentences =
        [
            Preparation(figures.Settings),
            figures.Samples is null ? "The input was a ranked list of genes." : $"The comparison was {design.Description}.",
            tests,
            "P-values were adjusted within each collection (Benjamini and Hochberg 1995), and sets with a false discovery rate of at most 0.05 were " +
            "called hits. A hit was grouped under the most significant lead set with which it shared at least half the genes of the smaller.",
            figures.Samples is null ? "" : $"Single genes were tested by moderated statistics (Smyth 2004){trend}.",
        ];
        var paragraph = string.Join(' ', sentences.Where(sentence => sentence.Length > 0));
        bool IsCited(string citation) =>
            paragraph.Contains(citation, StringComparison.Ordinal) || paragraph.Contains($"{citation[..^4]}({citation[^4..]})", StringComparison.Ordinal);

        return new(paragraph, [.. Papers.Where(paper => IsCited(paper.Citation)).Select(paper => paper.Reference)]);
    }

    private static string Preparation(SetSettings settings)
    {
        var transform = settings.Transform switch
        {
            Transform.Counts => "Genes with few reads were removed (Chen, Lun and Smyth 2016). Counts were normalised by TMM (Robinson and Oshlack 2010) " +
                "and transformed to log2 counts per million. ",
            Transform.LogCpm => "Counts were transformed to log2 counts per million (Law et al. 2014). ",
            Transform.Log2 => "Values were transformed to log2(x + 1). ",
            _ => "",
        };
        var gaps = settings.Missing == MissingValues.Mean ? "Missing values were replaced by the gene's mean. " : "";
        var rule = settings.Matching.Collapse switch
        {
            Collapse.First => "the first",
            Collapse.Max => "their maximum",
            Collapse.Median => "their median",
            _ => "their mean",
        };
        var collapsed = settings.CollapsedGenes == 0 ? "" : $"The several rows of {Wording.Count(settings.CollapsedGenes, "gene")} were reduced to {rule}.";
        return (transform + gaps + collapsed).TrimEnd();
    }

    private static string Sets(IEnumerable<string?> collections, SetSettings settings)
    {
        var counts = collections.CountBy(collection => collection ?? "").ToList();
        var listed = counts.Select(count => Wording.Count(count.Value, "gene set") + (count.Key.Length > 0 ? $" of {count.Key}" : ""));
        var sizes = $"{NumberText.Exact(settings.Matching.MinSize)} to {NumberText.Exact(settings.Matching.MaxSize)}";
        return $"The {string.Join(" and ", listed)} with {sizes} measured genes {(counts is [{ Value: 1 }] ? "was" : "were")}";
    }
}
