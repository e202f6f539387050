using System.Text.Json;
using Widemean.Reports.Drawing;
using Widemean.Reports.Sets;

namespace Widemean.Reports.Html;

/// <summary>What one kind of report puts into the frame that all share.</summary>
/// <param name="Kind">What was done, in a few words.</param>
/// <param name="Answer">The answer in a sentence.</param>
/// <param name="Reading">How to read the answer.</param>
/// <param name="Facts">What was compared and what was dropped, as rows of <see cref="HtmlReport.Fact"/>.</param>
/// <param name="Body">The figures and tables.</param>
internal sealed record ReportPage(string Kind, Markup Answer, Markup Reading, Markup Facts, Markup Body)
{
    /// <summary>Writes the fields of the object from which the script draws.</summary>
    public Action<Utf8JsonWriter>? Data { get; init; }

    /// <summary>The figures that give the answer, which come before the facts.</summary>
    public Markup Opening { get; init; }

    public Methods? Methods { get; init; }

    /// <summary>The sets, on a page of gene sets.</summary>
    public ShownSets? Sets { get; init; }

    /// <summary>The pages within it, one for each of several comparisons.</summary>
    public IReadOnlyList<(string Name, ReportPage Page)> Parts { get; init; } = [];

    public string? MethodsFile => Parts is [{ Page.Methods: not null }, ..]
        ? string.Join('\n', Parts.Select(part => $"{part.Name}\n\n{part.Page.Methods}"))
        : Methods?.ToString();

    /// <summary>Its figures, each with the name that its files should have.</summary>
    public IEnumerable<(string Name, Figure Figure)> Files() => Opening.Figures
        .Concat(Parts.Count > 0 ? [] : Body.Figures)
        .Concat(Sets is null ? [] : SetSections.OfLeads(Sets))
        .Select(figure => (figure.Name, figure))
        .Concat(Parts.SelectMany(part => part.Page.Files().Select(file => ($"{Figure.Plain(part.Name)}-{file.Name}", file.Figure))));
}
