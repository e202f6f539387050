using Widemean.Numerics;
using Widemean.Reports.Writing;

namespace Widemean.Reports.Html;

/// <summary>The words and small pieces that pages share.</summary>
internal static class Phrases
{
    private const int MostRows = 2000;

    public static Markup NoFigures =>
        $"""<p class="quiet">Some figures are left out, because the job did not ask for their data with <code>"figures": true</code>.</p>""";

    /// <summary>A p-value as people write it, with a power of ten where it is small.</summary>
    public static Markup P(double log10P) => NumberText.ShortP(log10P).Split('e') is [var mantissa, var exponent]
        ? Markup.Of($"""<span class="number">{mantissa} × 10<sup>{Minus(exponent)}</sup></span>""")
        : $"{NumberText.ShortP(log10P)}";

    public static string Minus(string number) => number.Replace('-', '−');

    public static string Percent(double share, int decimals = 0) => NumberText.Fixed(100 * share, decimals) + "%";

    public static string Rate(double share) => NumberText.Short(100 * share, 3) + "%";

    public static string Rate(double share, double standardError) => $"{Rate(share)} ± {NumberText.Short(100 * standardError, 2)}";

    /// <summary>As in "3 of 50 genes".</summary>
    public static string Share(int count, int total, string noun) =>
        $"{(count == 0 ? "None" : FormattableString.Invariant($"{count:N0}"))} of {Wording.Count(total, noun)}";

    /// <summary>What a significant result says of some features, after a verb such as "differ".</summary>
    public static Markup Claim(DesignSummary design, bool plural)
    {
        var differ = plural ? "differ" : "differs";
        return design switch
        {
            { Kind: "two-sample" or "paired" or "formula", Groups: [var first, var second] } =>
                Markup.Of($"{differ} between <em>{first.Name}</em> and <em>{second.Name}</em>"),
            { Term: { } term } => $"{(plural ? "change" : "changes")} with <em>{term}</em>",
            { Kind: "many-groups" } => $"{differ} among the {design.Groups.Count} groups",
            { Kind: "ranked-list" } => $"{(plural ? "change" : "changes")}",
            { Kind: "one-sample" } => $"{differ} from the null mean",
            { Kind: "contrast" } => $"{differ} along the contrast",
            _ => $"{(plural ? "change" : "changes")} with the trait",
        };
    }

    /// <summary>The fact of what was dropped. There is none where no feature was, for a warning may tell of samples that were left out.</summary>
    public static Markup DroppedFact(DroppedFeatures dropped, string noun) =>
        Markup.If(dropped != new DroppedFeatures(), HtmlReport.Fact("Dropped", $"{Dropped(dropped, noun)}"));

    public static string Dropped(DroppedFeatures dropped, string noun, int unmappedRows = 0)
    {
        (int Count, string Phrase)[] causes =
        [
            (dropped.Missing, $"{Wording.Count(dropped.Missing, noun)} with missing values"),
            (dropped.Constant, Wording.Count(dropped.Constant, "constant " + noun)),
            (dropped.FewReads, $"{Wording.Count(dropped.FewReads, noun)} with few reads"),
            (dropped.SummaryRows, Wording.Count(dropped.SummaryRows, "summary row")),
            (unmappedRows, $"{Wording.Count(unmappedRows, "row")} for which the chip has no gene"),
        ];
        return string.Join(" and ", causes.Where(cause => cause.Count > 0).Select(cause => cause.Phrase));
    }

    /// <summary>A table of results, without the columns that are empty.</summary>
    public static Markup Results<TRow>(IReadOnlyList<TRow> rows, Column<TRow>[] columns)
    {
        columns = Array.FindAll(columns, column => rows.Any(row => column.Cell(row).Length > 0));
        var head = Markup.Each(columns, column => $"""<th class="{(column.IsText ? "text" : "")}">{column.Name}</th>""");
        var body = Markup.Each(
            rows.Take(MostRows),
            row => $"<tr>{Markup.Each(columns, column => Cell(column, row))}</tr>");
        var errors = columns.Any(column => column.Cell(rows[0]).Contains('±')) ? "± gives one standard error, in percentage points." : "";
        var rest = rows.Count > MostRows ? $" These are the first {Wording.Count(MostRows, "row")}; TSV and JSON hold all." : "";
        return $"""<section class="card stacking" id="results"><h2>Results</h2>{Table(head, body)}<p class="quiet">{errors}{rest}</p></section>""";
    }

    public static Markup Table(Markup head, Markup rows) => $"""<div class="scroll"><table><thead><tr>{head}</tr></thead><tbody>{rows}</tbody></table></div>""";

    // On a phone a row is folded, and each cell shows the name of its column.
    private static Markup Cell<TRow>(Column<TRow> column, TRow row) =>
        $"""<td class="{(column.IsText ? "word" : "")}" data-name="{column.Name}">{column.Cell(row)}</td>""";
}
