using System.Collections;

namespace Widemean.Numerics.Data;

/// <summary>How many ids are of some kind, and the few that a message names.</summary>
internal sealed record SomeIds(int Count, string[] First)
{
    public static SomeIds Of(List<string> ids) => new(ids.Count, [.. ids.Take(5)]);

    public string Listed() => Wording.FirstOf(First, Count);
}

/// <summary>Some rows, ascending, and their ids. The names of its members are a stored format.</summary>
internal sealed record FoundIds(List<int> Rows, List<string> Ids)
{
    public static FoundIds Join(List<FoundIds> pages) => new([.. pages.SelectMany(page => page.Rows)], [.. pages.SelectMany(page => page.Ids)]);
}

/// <summary>All that analyses ask of the ids as a whole. It is stored with a dataset, so the names of its members are a format.</summary>
internal sealed record IdSurvey(int Count, int[] SummaryRows, SomeIds Dates, SomeIds Repeated)
{
    /// <summary>The rows whose id another row has too, in any letter case. Null where they would fill more than a page, or were not looked for.</summary>
    public FoundIds? Alike { get; init; }

    public int Pages() => PagedIds.Pages(Count);
}

/// <summary>The ids of a long matrix, which lie elsewhere. A page of them is fetched when one of its ids is first asked for.</summary>
internal sealed class PagedIds(IdSurvey survey, Func<int, string[]> fetch) : IReadOnlyList<string>
{
    public const int IdsPerPage = 1 << 16;

    private readonly string[]?[] _pages = new string[survey.Pages()][];

    public IdSurvey Survey => survey;

    public int Count => survey.Count;

    public string this[int row] => (_pages[row / IdsPerPage] ??= fetch(row / IdsPerPage))[row % IdsPerPage];

    public static int Pages(int ids) => (int)(((long)ids + IdsPerPage - 1) / IdsPerPage);

    public IEnumerator<string> GetEnumerator() => Enumerable.Range(0, Count).Select(row => this[row]).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
}
