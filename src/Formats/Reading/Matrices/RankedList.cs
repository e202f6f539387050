using MathNet.Numerics.Distributions;
using Widemean.Numerics;

namespace Widemean.Formats.Reading;

/// <summary>A score for each gene in place of samples: an RNK file, or the results of limma, edgeR, DESeq2 or their like.</summary>
/// <param name="Kind">What the file is, in words.</param>
/// <param name="Score">The column of the statistic.</param>
/// <param name="Sign">The column of the fold change, if the statistic has no sign of its own; else -1.</param>
/// <param name="PValue">The column of p-values, or -1.</param>
internal sealed record RankedList(string Kind, int Score, int Sign = -1, int PValue = -1)
{
    private const string Rnk = "a list of scores";
    private const int FewestUnnamedScores = 20;
    private const int FewestSamples = 3;
    private const double SmallestP = 1e-300;

    /// <summary>Whether these are the columns of a table of results, with or without samples beside them.</summary>
    public static bool NamesResults(string[] names) =>
        Array.Exists(names, name => IsPValue(ColumnNames.Key(name)) || IsAdjusted(ColumnNames.Key(name)))
        && Array.Exists(names, name => ColumnNames.Key(name) is var key && (IsFoldChange(key) || key is "t" or "stat" or "f"));

    public static bool NamesStatistic(string name) => ColumnNames.Key(name) is var key && (IsPValue(key) || IsAdjusted(key) || IsFoldChange(key)
        || key is "t" or "b" or "f" or "lr" or "z" or "logcpm" or "cil" or "cir" or "pct1" or "pct2" or "svalue" or "unshrunklogfc");

    public static RankedList? Find(InputFile file, TableHead head, MatrixReadOptions options)
    {
        var names = head.Header.Take(head.Header.Width);
        if (names.Length == 2)
        {
            return IsRnk(file, head, options) ? new(Rnk, 1) : null;
        }

        if (names.Length > file.Limits.Samples || !NamesResults(names) || new SheetMatch(options.Samples).BestInHeader(names).Score > 0)
        {
            return null;
        }

        var others = names.Where((name, column) => column > 0 && !NamesStatistic(name) && !ColumnNames.DescribesFeatures(name) && !ColumnNames.NamesIds(name)
            && new ColumnProfile(head.Rows, column) is { IsText: false, IsEmpty: false });
        return others.Count() < FewestSamples ? OfResults(Array.ConvertAll(names, ColumnNames.Key)) : null;
    }

    /// <summary>The scores, as the one sample of a matrix. Larger ones mean higher expression.</summary>
    public MatrixSource Open(InputFile file, TableHead head, MatrixReadOptions options)
    {
        if (!options.TakesRankedList)
        {
            throw file.Fault($"it is a ranked list ({Kind}), not a matrix with a column for each sample. Only the enrich command takes one.");
        }

        if (Score < 0)
        {
            throw file.Fault("it is a table of results without one fold change or t statistic for each gene. Export a single contrast.");
        }

        var hasHeader = Kind != Rnk || CellKinds.Of(head.Header[1]) == CellKind.Text;
        List<Row> rows = hasHeader ? [] : [head.Header];
        while (file.Lines.ReadRow() is { } row)
        {
            if (row.Width > head.Header.Width || (row.Cells.Length <= Math.Max(Score, Sign) && !row.IsComment))
            {
                throw TableHead.WrongWidth(file, row.Line, row.Cells.Length, head.Header.Width);
            }

            rows.AddRange(row.IsComment ? [] : [row]);
        }

        var names = hasHeader ? head.Header.Take(head.Header.Width) : ["gene", "score"];
        var idColumns = IdColumns(file, names, head.Rows, options);
        var ids = idColumns.Select(column => rows.ConvertAll(row => row[column])).ToArray();
        var scores = Scores(file, names, rows, NumberFormat.Detect(file, head.Rows, column => column == Score || column == Sign));
        return new($"ranked list ({Kind})", [names[Score] is "" ? "score" : names[Score]], new HeldRows(ids, [scores], [.. Enumerable.Range(0, rows.Count)]))
        {
            IdColumns = [.. idColumns.Select(column => names[column])],
            IsRankedList = true,
        };
    }

    private static bool IsPValue(string key) => key is "pvalue" or "pval" or "pvals";

    private static bool IsAdjusted(string key) => key is "padj" or "adjpval" or "fdr" or "pvaladj" or "pvalsadj" or "qvalue";

    private static bool IsFoldChange(string key) =>
        key is "logfc" or "log2fc" or "log2foldchange" or "logfoldchange" or "logfoldchanges" or "avglog2fc" or "avglogfc";

    // One sample's counts have this shape too, but are whole numbers from zero.
    private static bool IsRnk(InputFile file, TableHead head, MatrixReadOptions options)
    {
        var scores = new ColumnProfile(head.Rows, 1);
        var key = ColumnNames.Key(head.Header[1]);
        var isNamed = file.HasExtension(".rnk") || IsFoldChange(key) || key is "t" or "stat" or "score" or "rank" or "metric" or "z";
        return !scores.IsText && (isNamed || (options.Samples is null && head.Rows.Count >= FewestUnnamedScores && scores.Decimals > scores.Integers
            && (CellKinds.IsNumber(head.Header[1]) || head.Rows.Exists(row => row[1].StartsWith('-')))));
    }

    private static RankedList OfResults(string[] keys)
    {
        var kind = keys.Contains("basemean") ? "DESeq2's results" : keys.Contains("logcpm") ? "edgeR's results"
            : keys.Contains("aveexpr") ? "limma's results" : "a table of results";
        var signed = Array.FindIndex(keys, key => key is "t" or "stat" or "z");
        var fold = Array.FindIndex(keys, IsFoldChange);
        var pValue = Array.FindIndex(keys, IsPValue);
        return signed >= 0 ? new(kind, signed, fold, pValue)
            : fold >= 0 && pValue >= 0 ? new(kind, pValue, fold, pValue)
            : new(kind, fold);
    }

    private static List<int> IdColumns(InputFile file, string[] names, List<Row> rows, MatrixReadOptions options)
    {
        if (options.IdColumn is { } wanted)
        {
            return [ColumnPlan.Find(file, names, wanted)];
        }

        bool IsStatistic(int column) => NamesStatistic(names[column]) || (ColumnNames.DescribesFeatures(names[column]) && !ColumnNames.NamesIds(names[column]));
        var candidates = Enumerable.Range(0, names.Length)
            .Where(column => new ColumnProfile(rows, column) is var cells && (ColumnPlan.MayHoldIds(names[column], cells) || column == 0)
                && !(IsStatistic(column) && names.Length > 2))
            .OrderBy(column => ColumnNames.NamesRowNumbers(names[column]) && new ColumnProfile(rows, column).HoldsSmallIntegers)
            .ToList();

        // Row numbers come last, and serve only if there is nothing else.
        var hasOthers = candidates.Count > 1 && candidates[^1] == 0;
        return candidates.Count == 0 ? throw file.Fault($"no column of this ranked list names the genes. Add one, or name it with {Setting.IdColumn}.")
            : [.. candidates.SkipLast(hasOthers && new ColumnProfile(rows, 0).CountsRows ? 1 : 0).Take(options.SetMembers is null ? 1 : 5)];
    }

    private double[] Scores(InputFile file, string[] names, List<Row> rows, NumberFormat numbers)
    {
        double[] Column(int column) =>
        [
            .. rows.Select(row => CellKinds.IsInfinite(row[column]) ? (row[column][0] == '-' ? double.NegativeInfinity : double.PositiveInfinity)
                : numbers.Read(row[column], out var value) is { } cause ? throw file.Fault(row.Line, column, names[column], cause)
                : value),
        ];

        var scores = Column(Score);
        var how = CellText.Quote(names[Score]);
        if (Score == PValue)
        {
            scores = [.. scores.Zip(Column(Sign), (p, fold) => double.CopySign(Normal.InvCDF(0, 1, Math.Clamp(p, SmallestP, 1) / 2), fold))];
            how = $"the normal score of {how}, with the sign of {CellText.Quote(names[Sign])}";
        }
        else if (Sign >= 0 && !Array.Exists(scores, score => score < 0) && Column(Sign) is var folds && Array.Exists(folds, fold => fold < 0))
        {
            // DESeq2's likelihood-ratio test calls its chi-square "stat" too.
            scores = [.. scores.Zip(folds, (square, fold) => double.CopySign(Math.Sqrt(square), fold))];
            how = $"the root of {how}, with the sign of {CellText.Quote(names[Sign])}";
        }

        file.Note($"the file was read as a ranked list ({Kind}), with genes scored by {how}.");
        if (PValue >= 0 && Array.TrueForAll(Column(PValue), p => p <= 0.1))
        {
            file.Note("every gene has a small p-value. Sets are compared with the rest of the list, so give all genes that were tested.");
        }

        return Capped(file, scores);
    }

    // The logarithm of a p-value that was rounded to zero is infinite.
    private static double[] Capped(InputFile file, double[] scores)
    {
        if (scores.Count(double.IsInfinity) is var infinite and > 0)
        {
            file.Note($"the size of the largest finite score was given to {Wording.Count(infinite, "infinite one")}.");
        }

        var largest = scores.Where(double.IsFinite).Select(Math.Abs).DefaultIfEmpty(1).Max();
        return Array.ConvertAll(scores, score => Math.Clamp(score, -largest, largest));
    }
}
