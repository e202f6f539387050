using Widemean.Numerics.Designs;
using Widemean.Numerics.Methods;

namespace Widemean.Reports.Writing;

/// <summary>Describes methods: their designs, assumptions, invariances, cost and source.</summary>
internal static class MethodsWriter
{
    private static readonly (DesignKinds Kind, string Name)[] DesignNames =
    [
        (DesignKinds.OneSample, "one-sample"), (DesignKinds.OneSample, "paired"), (DesignKinds.TwoSample, "two-sample"),
        (DesignKinds.ManyGroups, "many-groups"), (DesignKinds.OneContrast, "contrast"),
        (DesignKinds.LinearModel, "trait"), (DesignKinds.LinearModel, "covariates"), (DesignKinds.LinearModel, "formula"),
    ];

    private static readonly Column<Method>[] Columns =
    [
        new("method", method => method.Id, IsText: true),
        new("name", method => method.Info.Name, IsText: true),
        new("designs", method => string.Join(", ", Designs(method)), IsText: true),
        new("min_size", method => NumberText.Exact(method.Info.LeastSize)),
        new("assumes", method => method.Info.Assumes, IsText: true),
        new("invariant", method => string.Join(", ", Invariances(method)), IsText: true),
        new("permutations", method => Permutes(method) ? "yes" : "no", IsText: true),
        new("cost", method => method.Info.Cost, IsText: true),
        new("source", method => method.Info.Source, IsText: true),
    ];

    public static void Write(IReadOnlyList<Method> methods, OutputFormat format, TextWriter writer)
    {
        switch (format)
        {
            case OutputFormat.Json:
                WriteJson(methods, writer);
                break;
            case OutputFormat.Tsv:
                Tables.WriteTsv(writer, methods, Columns);
                break;
            default:
                WriteCards(methods, writer);
                break;
        }
    }

    // Nine columns of prose fit no terminal, so each method gets a few lines.
    private static void WriteCards(IReadOnlyList<Method> methods, TextWriter writer)
    {
        foreach (var method in methods)
        {
            var info = method.Info;
            Tables.WriteLine(writer, $"{info.Id,-12} {info.Name}{(info.IsOnlyByName ? " (not in --method all)" : "")}");
            Tables.WriteLine(writer, $"  designs    {string.Join(", ", Designs(method))}; at least {info.LeastSize} samples a group");
            Tables.WriteLine(writer, $"  assumes    {info.Assumes}");
            Tables.WriteLine(writer, $"  invariant  {string.Join(", ", Invariances(method))}");
            Tables.WriteLine(writer, $"  cost       {info.Cost}{(Permutes(method) ? "" : "; no permutation p-value")}");
            Tables.WriteLine(writer, $"  source     {info.Source}");
            Tables.WriteLine(writer);
        }

        Tables.WriteLine(writer, "Cost is for N samples and p features. The default is rotation, or zz-bf for three or more groups.");
    }

    private static void WriteJson(
        IReadOnlyList<Method> methods, TextWriter writer) => JsonOutput.WriteObject(writer, json => json.WriteObjects("methods", methods, method =>
    {
        json.WriteString("id", method.Id);
        json.WriteString("name", method.Info.Name);
        json.WriteStrings("designs", Designs(method));
        json.WriteNumber("minSize", method.Info.LeastSize);
        json.WriteString("assumes", method.Info.Assumes);
        json.WriteStrings("invariant", Invariances(method));
        json.WriteBoolean("permutations", Permutes(method));
        json.WriteString("cost", method.Info.Cost);
        json.WriteString("source", method.Info.Source);
    }));

    private static bool Permutes(Method method) => method.WhyNoPermutations(new()) is null;

    private static IEnumerable<string> Designs(Method method) =>
        DesignNames.Where(design => method.Info.Designs.HasFlag(design.Kind) && !(method.Info.NeedsGroups && design.Name == "trait"))
            .Select(design => design.Name);

    private static IEnumerable<string> Invariances(Method method) =>
        Enum.GetValues<Invariance>().Where(kind => kind != Invariance.None && method.Info.Invariance.HasFlag(kind))
            .Select(kind => kind.ToString().ToLowerInvariant());
}
