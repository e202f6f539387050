using System.Text.Json;
using Widemean.Numerics;
using Widemean.Numerics.Figures;
using Widemean.Reports.Html;
using Widemean.Reports.Writing;
using static Widemean.Reports.Html.Phrases;

namespace Widemean.Reports.Sets;

/// <summary>A row of the table of sets, with its numbers in the order in which <c>set-table.js</c> reads them.</summary>
internal sealed record SetTableRow(string Name, string Description, IReadOnlyList<string> Drivers, double[] Numbers);

/// <summary>The table of gene sets. The script builds it a page at a time, so that it stays quick however many sets there are.</summary>
internal static class SetTable
{
    private const int MostSkippedListed = 200;

    public static Markup Head(string key, string title, string style = "") => $"""<th class="{style}" data-key="{key}"><button>{title}</button></th>""";

    public static Markup Section(Markup heads, bool grouped) => $"""
        <section class="card" id="sets"><div class="toolbar"><h2>Gene sets</h2>
        {Markup.If(grouped, $"""<label><input type="checkbox" id="grouped" checked> Group overlapping hits</label>""")}
        <input type="search" id="search" placeholder="Search sets and genes" aria-label="Search sets and genes"></div>
        <noscript><p>The table needs JavaScript.</p></noscript>
        {Table(heads, default)}
        <div class="pager"><span id="shown" class="quiet" role="status"></span>{Pager}</div>
        <p class="quiet">Choose a set for its genes and figures. Drivers are the genes that changed most: the list ends once they carry half
        of the set's change, or at ten genes, which in a large set carry much less.
        {(grouped ? "A hit stands under a more significant lead when they share at least half the genes of the smaller." : "")}</p>
        </section>
        """;

    private static Markup Pager => $"""<button id="previous">Previous</button><button id="next">Next</button>""";

    /// <summary>The fact of which sets and rows were left out, if any were.</summary>
    public static Markup SkippedFact(IReadOnlyList<SkippedSet> skipped, DroppedFeatures dropped, SetFigures? figures)
    {
        var rows = Dropped(dropped, "feature", figures?.Settings.UnmappedRows ?? 0);
        return skipped.Count == 0 ? Markup.If(rows.Length > 0, HtmlReport.Fact("Dropped", $"{rows}")) : HtmlReport.Fact("Dropped", $"""
            <details><summary>{Wording.Count(skipped.Count, "set")}{(rows.Length == 0 ? "" : "; " + rows)}</summary>
            <ul class="skipped">{Markup.Each(skipped.Take(MostSkippedListed), set => $"<li>{set.Set}: {set.Reason}</li>")}
            {Markup.If(skipped.Count > MostSkippedListed, $"<li>and {Wording.Count(skipped.Count - MostSkippedListed, "more set")}</li>")}</ul></details>
            """);
    }

    // A set is an array, and its drivers are places in one list, which keeps 20,000 sets to a few megabytes.
    public static void WriteData(Utf8JsonWriter json, IEnumerable<SetTableRow> sets, ShownSets shown)
    {
        var drivers = new OrderedDictionary<string, int>();
        json.WriteStartArray("sets");
        foreach (var (rank, set) in sets.Index())
        {
            json.WriteStartArray();
            json.WriteStringValue(set.Name);
            json.WriteStringValue(set.Description);

            // Most labels repeat the name or the description, and are then given as 0 or 1.
            var label = shown.Sets[rank].Label;
            if (label == set.Name || label == set.Description)
            {
                json.WriteNumberValue(label == set.Name ? 0 : 1);
            }
            else
            {
                json.WriteStringValue(label);
            }

            json.WriteStartArray();
            foreach (var driver in set.Drivers)
            {
                drivers.TryAdd(driver, drivers.Count);
                json.WriteNumberValue(drivers[driver]);
            }

            json.WriteEndArray();
            foreach (var number in set.Numbers)
            {
                json.WriteNumberValue(Math.Round(number, 4));
            }

            json.WriteEndArray();
        }

        json.WriteEndArray();
        json.WriteStrings("drivers", drivers.Keys);
        json.WriteBoolean("directed", shown.HasSigns);
        GeneData.Write(json, shown);
    }
}
