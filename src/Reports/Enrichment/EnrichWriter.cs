using System.Text.Json;
using Widemean.Numerics;
using Widemean.Numerics.Distributions;
using Widemean.Reports.Writing;

namespace Widemean.Reports.Enrichment;

internal static class EnrichWriter
{
    private const int FewestRows = 5;
    private const int MembersShown = 2;

    private static readonly Column<EnrichedSet>[] PermutationColumns =
    [
        new("se_permutation", set => NumberText.Exact(set.PermutationError)),
        new("p_gaussian", set => NumberText.ExactP(set.Log10PGaussian)),
    ];

    public static string Heading(EnrichReport report) =>
        $"{report.Design.Description}; {Wording.Count(report.Sets.Count, "set")} against a background of {Wording.Count(report.Features, "gene")}"
        + (report.Permutations > 0 ? "; samples permuted" : "");

    public static void Write(EnrichReport report, OutputFormat format, TextWriter writer, int? tableRows)
    {
        switch (format)
        {
            case OutputFormat.Json:
                JsonOutput.WriteObject(writer, json => WriteJson(report, json));
                break;
            case OutputFormat.Tsv:
                Tables.WriteTsv(writer, report.Sets, TsvColumns(report));
                break;
            default:
                WriteTable(report, writer, tableRows);
                break;
        }
    }

    /// <summary>The adjusted p-value by which hits are counted.</summary>
    public static double Log10Fdr(EnrichReport report, EnrichedSet set) => report.Rank == SetRanking.Direction ? set.Log10FdrDirection!.Value : set.Log10Fdr;

    public static string Spell(SetDirection direction) => direction switch
    {
        SetDirection.Up => "up",
        SetDirection.Down => "down",
        _ => "mixed",
    };

    /// <summary>The hits in their groups, each lead first.</summary>
    public static List<EnrichedSet[]> Groups(EnrichReport report) =>
        [.. report.Sets.Where(set => set.Lead is not null).GroupBy(set => (set.Collection, set.Lead)).Select(group => group.ToArray())];

    private static List<Column<EnrichedSet>> TsvColumns(EnrichReport report) =>
    [
        new("comparison", _ => report.Comparison, IsText: true),
        new("collection", set => set.Collection ?? "", IsText: true),
        new("set", set => set.Set, IsText: true),
        new("description", set => set.Description, IsText: true),
        new("size", set => NumberText.Exact(set.Size)),
        new("listed", set => NumberText.Exact(set.Listed)),
        new("enrichment", set => NumberText.Exact(set.Enrichment)),
        new("p_value", set => NumberText.ExactP(set.Log10P)),
        new("log10_p", set => NumberText.Exact(set.Log10P)),
        new("fdr", set => NumberText.ExactP(set.Log10Fdr)),
        new("p_samples", set => NumberText.ExactP(set.Log10PSamples)),
        new("p_genes", set => NumberText.ExactP(set.Log10PGenes)),
        new("direction", set => Spell(set.Direction), IsText: true),
        new("shift", set => NumberText.Exact(set.Shift)),
        new("p_direction", set => NumberText.ExactP(set.Log10PDirection)),
        new("fdr_direction", set => NumberText.ExactP(set.Log10FdrDirection)),
        new("drivers", set => string.Join(',', set.Drivers), IsText: true),
        new("lead", set => set.Lead ?? "", IsText: true),
        .. report.Permutations == 0 ? [] : PermutationColumns,
    ];

    private static void WriteTable(EnrichReport report, TextWriter writer, int? rows)
    {
        var groups = Groups(report);
        var hits = groups.Sum(group => group.Length);
        var listed = groups.SelectMany(group => group.Take(1 + MembersShown).Select((set, place) => new Line(set, place, group.Length - 1))).ToList();
        var count = rows ?? Math.Clamp(listed.Count, FewestRows, Tables.DefaultRows);
        var shown = listed.Concat(report.Sets.Where(set => set.Lead is null).Select(set => new Line(set, 0, 0))).Take(count).ToList();
        Tables.WriteLine(writer, Heading(report));
        Tables.WriteLine(writer);
        Tables.WriteAligned(writer, shown, TableColumns(report, shown));
        Tables.WriteLine(writer);

        var question = report.Rank == SetRanking.Direction ? "moved one way more than" : "changed more than";
        var grouped = groups.Count < hits ? $", in {Wording.Count(groups.Count, "group")}; an indented set overlaps the lead above it" : "";
        Tables.WriteLine(writer, hits == 0
            ? $"No set {question} the other genes at FDR 0.05; these came nearest. To ask whether sets changed at all, use screen."
            : $"{Wording.Count(hits, "set")} {question} the other genes at FDR 0.05{grouped}.");
        if (shown.Count < report.Sets.Count)
        {
            Tables.WriteLine(writer, "--top shows more, and --format tsv all.");
        }
    }

    private static List<Column<Line>> TableColumns(EnrichReport report, List<Line> shown)
    {
        string Title(Line line) => (line.Place > 0 ? "  " : "") + Tables.Shorten($"{line.Set.Set} {SetText.Describe(line.Set.Description)}".TrimEnd(), 56);

        List<Column<Line>> columns = [new("set", Title, IsText: true)];
        if (report.Sets.Any(set => set.Collection != report.Sets[0].Collection))
        {
            columns.Add(new("collection", line => Tables.Shorten(line.Set.Collection ?? "", 16), IsText: true));
        }

        columns.Add(new("size", line => NumberText.Exact(line.Set.Size)));
        columns.Add(report.Rank == SetRanking.Direction
            ? new("shift", line => NumberText.Fixed(line.Set.Shift!.Value, 2))
            : new("enrichment", line => NumberText.Fixed(line.Set.Enrichment, 2)));
        columns.Add(new("FDR", line => NumberText.ShortP(Log10Fdr(report, line.Set))));
        if (report.Sets[0].Shift is not null)
        {
            columns.Add(new("direction", line => Spell(line.Set.Direction), IsText: true));
        }

        if (shown.Exists(line => line.Members > MembersShown))
        {
            columns.Add(new("overlaps", line => line is { Place: 0, Members: > 0 } ? NumberText.Exact(line.Members) : ""));
        }

        columns.Add(new("drivers", line => string.Join(' ', line.Set.Drivers.Take(3)), IsText: true));
        return columns;
    }

    private static void WriteJson(EnrichReport report, Utf8JsonWriter json)
    {
        json.WriteDesign(report.Design);
        json.WriteFeatures(report.Features, report.Dropped);
        json.WritePreparation(report.Transform, report.Libraries);
        json.WriteStrings("warnings", report.Warnings);
        json.WriteObjects("results", report.Sets, set =>
        {
            json.WriteString("comparison", report.Comparison);
            json.WriteString("collection", set.Collection);
            json.WriteString("set", set.Set);
            json.WriteString("description", set.Description);
            json.WriteNumber("size", set.Size);
            json.WriteNumber("listed", set.Listed);
            json.WriteNumber("enrichment", set.Enrichment);
            json.WriteNumber("pValue", set.PValue);
            json.WriteNumber("log10P", set.Log10P);
            json.WriteNumber("fdr", set.Fdr);
            WriteP("pSamples", set.Log10PSamples);
            WriteP("pGenes", set.Log10PGenes);
            json.WriteString("direction", Spell(set.Direction));
            json.WriteNumberOrNull("shift", set.Shift);
            WriteP("pDirection", set.Log10PDirection);
            WriteP("fdrDirection", set.Log10FdrDirection);
            json.WriteStrings("drivers", set.Drivers);
            json.WriteString("lead", set.Lead);
            if (report.Permutations > 0)
            {
                json.WriteNumberOrNull("sePermutation", set.PermutationError);
                WriteP("pGaussian", set.Log10PGaussian);
            }
        });
        json.WriteSkipped(report.Skipped);

        void WriteP(string name, double? log10P) => json.WriteNumberOrNull(name, log10P is { } known ? LogTails.FromLog10(known) : null);
    }

    /// <summary>A row of the short table.</summary>
    /// <param name="Set">Its set.</param>
    /// <param name="Place">Its place in its group; zero for the lead.</param>
    /// <param name="Members">How many hits stand under the group's lead.</param>
    private sealed record Line(EnrichedSet Set, int Place, int Members);
}
