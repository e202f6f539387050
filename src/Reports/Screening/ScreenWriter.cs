using System.Text.Json;
using Widemean.Numerics;
using Widemean.Reports.Writing;

namespace Widemean.Reports.Screening;

internal static class ScreenWriter
{
    public static string Heading(ScreenReport report) =>
        $"{report.Design.Description}; {report.Method} test of {Wording.Count(report.Sets.Count, "set")} among {Wording.Count(report.Features, "gene")}";

    public static void Write(ScreenReport report, OutputFormat format, TextWriter writer, int? tableRows)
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
                WriteTable(report, writer, tableRows ?? Tables.DefaultRows);
                break;
        }
    }

    private static List<Column<SetResult>> TsvColumns(ScreenReport report)
    {
        List<Column<SetResult>> columns =
        [
            new("set", set => set.Set, IsText: true),
            new("description", set => set.Description, IsText: true),
            new("size", set => NumberText.Exact(set.Size)),
            new("listed", set => NumberText.Exact(set.Listed)),
            new("method", _ => report.Method),
            new("statistic", set => NumberText.Exact(set.Statistic)),
            new("p_value", set => NumberText.ExactP(set.Log10P)),
            new("log10_p", set => NumberText.Exact(set.Log10P)),
            new("fdr", set => NumberText.ExactP(set.Log10Fdr)),
            new("effect", set => NumberText.Exact(set.Effect)),
            new("up", set => NumberText.Exact(set.Up)),
            new("drivers", set => string.Join(',', set.Drivers), IsText: true),
        ];
        if (report.Permutations > 0)
        {
            columns.Add(new("p_permutation", set => NumberText.Exact(set.PPermutation)));
            columns.Add(new("p_fwer", set => NumberText.Exact(set.PFwer)));
            columns.Add(new("se_permutation", set => NumberText.Exact(set.PermutationError)));
        }

        if (HasFarTails(report))
        {
            columns.Add(new("fdr_permutation", set => NumberText.Exact(set.FdrPermutation)));
        }

        if (report.Sets.Any(set => set.CarriedBy is not null))
        {
            columns.Add(new("carried_by", set => set.CarriedBy ?? "NA"));
        }

        if (NamesCollections(report))
        {
            columns.Add(new("collection", set => set.Collection ?? "", IsText: true));
        }

        return columns;
    }

    private static void WriteTable(ScreenReport report, TextWriter writer, int rows)
    {
        var shown = report.Sets.Take(rows).ToList();
        List<Column<SetResult>> columns = [new("set", set => Tables.Shorten(set.Set, 50), IsText: true)];
        if (shown.Any(set => Describe(set).Length > 0))
        {
            columns.Add(new("description", set => Tables.Shorten(Describe(set), 50), IsText: true));
        }

        if (NamesCollections(report))
        {
            columns.Add(new("collection", set => Tables.Shorten(set.Collection ?? "", 16), IsText: true));
        }

        columns.Add(new("size", set => NumberText.Exact(set.Size)));
        columns.Add(new("p-value", set => NumberText.ShortP(set.Log10P)));
        columns.Add(new("FDR", set => NumberText.ShortP(set.Log10Fdr)));
        if (report.Permutations > 0)
        {
            columns.Add(new("perm. p", set => NumberText.Short(set.PPermutation ?? 1, 3)));
            columns.Add(HasFarTails(report)
                ? new("s.e.", set => NumberText.Short(set.PermutationError ?? 0, 2))
                : new("FWER", set => NumberText.Short(set.PFwer ?? 1, 3)));
        }

        if (shown.Any(set => set.CarriedBy is not null))
        {
            columns.Add(new("carried by", set => set.CarriedBy ?? "", IsText: true));
        }

        columns.Add(new("effect", set => NumberText.Fixed(set.Effect, 2)));
        columns.Add(new("drivers", set => string.Join(' ', set.Drivers.Take(2)), IsText: true));

        Tables.WriteLine(writer, Heading(report));
        Tables.WriteLine(writer);
        Tables.WriteAligned(writer, shown, columns);
        Tables.WriteLine(writer);
        var rest = shown.Count < report.Sets.Count ? $" These are the first {shown.Count}; --top shows more, and --format tsv all." : "";
        var permuted = HasFarTails(report) ? $"; by permutation, {report.Sets.Count(set => set.FdrPermutation <= 0.05)}" : "";
        Tables.WriteLine(writer, $"{Wording.Count(report.Sets.Count(set => set.Fdr <= 0.05), "set")} at FDR 0.05 or below{permuted}.{rest}");

        // Where most sets pass, a warning says the same.
        if (report.Sets.Count >= 10 && (double)report.Sets.Count(set => set.Fdr <= 0.05) / report.Sets.Count is > 0.25 and <= 0.5)
        {
            Tables.WriteLine(writer, "Random sets may pass too: the test asks whether a set changed at all, enrich whether it changed more than others.");
        }
    }

    private static bool HasFarTails(ScreenReport report) => report.Sets[0].FdrPermutation is not null;

    public static bool NamesCollections(ScreenReport report) => report.Sets.Any(set => set.Collection is not null);

    public static string Describe(SetResult set) => SetText.Describe(set.Description);

    private static void WriteJson(ScreenReport report, Utf8JsonWriter json)
    {
        json.WriteDesign(report.Design);
        json.WriteString("method", report.Method);
        json.WriteFeatures(report.Features, report.Dropped);
        json.WriteNumber("permutations", report.Permutations);
        json.WriteStrings("warnings", report.Warnings);
        json.WriteObjects("results", report.Sets, set =>
        {
            json.WriteString("set", set.Set);
            json.WriteString("description", set.Description);
            json.WriteNumber("size", set.Size);
            json.WriteNumber("listed", set.Listed);
            json.WriteNumber("statistic", set.Statistic);
            json.WriteNumber("pValue", set.PValue);
            json.WriteNumber("log10P", set.Log10P);
            json.WriteNumber("fdr", set.Fdr);
            json.WriteNumber("effect", set.Effect);
            json.WriteNumberOrNull("up", set.Up);
            json.WriteStrings("drivers", set.Drivers);
            if (set.CarriedBy is { } part)
            {
                json.WriteString("carriedBy", part);
            }

            if (report.Permutations > 0)
            {
                json.WriteNumberOrNull("pPermutation", set.PPermutation);
                json.WriteNumberOrNull("sePermutation", set.PermutationError);
                json.WriteNumberOrNull("pFwer", set.PFwer);
            }

            if (set.FdrPermutation is { } adjusted)
            {
                json.WriteNumber("fdrPermutation", adjusted);
            }

            if (set.Collection is not null)
            {
                json.WriteString("collection", set.Collection);
            }
        });
        json.WriteSkipped(report.Skipped);
    }
}
