using System.Text.Json;
using Widemean.Numerics;
using Widemean.Reports.Writing;
using static Widemean.Reports.Html.Phrases;

namespace Widemean.Reports.Html;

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
        <input type="search" id="search" placeholder="Search sets and drivers" aria-label="Search sets and drivers"></div>
        <noscript><p>The table needs JavaScript.</p></noscript>
        {Table(heads, default)}
        <div class="pager"><span id="shown" class="quiet" role="status"></span>{Pager}</div>
        <p class="quiet">Drivers are the genes that changed most: as many as carry half of a set's change, but no more than ten.
        {(grouped ? "A hit stands under a more significant lead when they share at least half the genes of the smaller." : "")}</p>
        </section>
        """;

    private static Markup Pager => $"""<button id="previous">Previous</button><button id="next">Next</button>""";

    public static Markup Skipped(IReadOnlyList<SkippedSet> skipped, DroppedFeatures dropped)
    {
        var rows = Dropped(dropped, "feature");
        return skipped.Count == 0 ? Markup.Of($"{rows}") : $"""
            <details><summary>{Wording.Count(skipped.Count, "set")}{(dropped == new DroppedFeatures() ? "" : "; " + rows)}</summary>
            <ul class="skipped">{Markup.Each(skipped.Take(MostSkippedListed), set => $"<li>{set.Set}: {set.Reason}</li>")}
            {Markup.If(skipped.Count > MostSkippedListed, $"<li>and {Wording.Count(skipped.Count - MostSkippedListed, "more set")}</li>")}</ul></details>
            """;
    }

    // A set is an array, and its drivers are places in one list, which keeps 20,000 sets to a few megabytes.
    public static void WriteData(Utf8JsonWriter json, IEnumerable<SetTableRow> sets, bool directed)
    {
        var drivers = new OrderedDictionary<string, int>();
        json.WriteStartArray("sets");
        foreach (var set in sets)
        {
            json.WriteStartArray();
            json.WriteStringValue(set.Name);
            json.WriteStringValue(set.Description);
            json.WriteStartArray();
            foreach (var driver in set.Drivers)
            {
                drivers.TryAdd(driver, drivers.Count);
                json.WriteNumberValue(drivers[driver]);
            }

            json.WriteEndArray();
            foreach (var number in set.Numbers)
            {
                json.WriteNumberValue(Math.Round(number, 6));
            }

            json.WriteEndArray();
        }

        json.WriteEndArray();
        json.WriteStrings("drivers", drivers.Keys);
        json.WriteBoolean("directed", directed);
    }
}
