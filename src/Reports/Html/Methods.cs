namespace Widemean.Reports.Html;

/// <summary>A paragraph of methods, and the papers that it cites.</summary>
internal sealed record Methods(string Paragraph, IReadOnlyList<string> References)
{
    public Markup Section() => $"""
        <section class="card" id="methods"><h2>Methods</h2><p>{Paragraph}</p>
        <ul class="quiet">{Markup.Each(References, reference => $"<li>{reference}</li>")}</ul>
        <p class="quiet">Cite the source of your gene sets too.</p></section>
        """;

    public override string ToString() => $"{Paragraph}\n\n{string.Join('\n', References)}\n";
}
