using System.Globalization;

namespace Widemean.Browser.Tests;

/// <summary>A small study in which a gene, a sample, a group, a column and a set have names that would be markup.</summary>
internal sealed class HostileStudy
{
    public const string Name = "<script>alert(1)</script>";
    public const string Group = "</script><img src=x onerror=alert(2)>";

    public HostileStudy(TempFolder folder, int genes = 60, int sets = 5)
    {
        var random = new Random(1);
        string[] samples = [Name, .. Enumerable.Range(1, 11).Select(sample => $"s{sample}")];
        string[] ids = [Name, .. Enumerable.Range(1, genes - 1).Select(gene => $"g{gene}")];
        string Value(int gene, int sample) => (random.NextDouble() + (sample < 6 && gene < 12 ? gene == 0 ? 9 : 1 : 0)).ToString("F3", CultureInfo.InvariantCulture);
        string Lines(IEnumerable<IEnumerable<string>> rows) => string.Concat(rows.Select(row => string.Join('\t', row) + "\n"));

        Matrix = folder.Write("it's &amp; data.tsv", Lines([["gene", .. samples], .. ids.Select((id, gene) => samples.Select((_, sample) => Value(gene, sample)).Prepend(id))]));
        Sheet = folder.Write("sheet.tsv", Lines([["sample", "group", Name], .. samples.Select((sample, index) => new[] { sample, index < 6 ? Group : "well", $"{index % 2}" })]));
        Sets = folder.Write("sets.gmt", Lines(
        [
            [Name, Group, .. ids[..12]],
            [Group, "too small", ids[0]],
            .. Enumerable.Range(1, sets - 1).Select(set => new[] { $"SET_{set}", $"number {set}" }.Concat(Enumerable.Range(0, 30).Select(_ => ids[random.Next(12, genes)]))),
        ]));
    }

    public string Matrix { get; }

    public string Sheet { get; }

    public string Sets { get; }
}
