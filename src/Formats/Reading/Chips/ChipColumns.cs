using Widemean.Numerics;
using Widemean.Numerics.Identifiers;

namespace Widemean.Formats.Reading;

/// <summary>What a table of annotation must connect. Where a side is unknown, the names of the columns decide.</summary>
/// <param name="MatrixIds">Gives the ids of the matrix, or null. A CHIP file never asks.</param>
/// <param name="SetMembers">Gives the members of the gene sets.</param>
internal sealed record ChipEnds(Func<IReadOnlyList<string>?>? MatrixIds = null, Func<IReadOnlySet<string>>? SetMembers = null);

/// <summary>Chooses the column of a table of annotation that meets the matrix, and the one that meets the gene sets.</summary>
internal static class ChipColumns
{
    private static readonly string[] ProbeTitles = ["probesetid", "id", "idref", "probeid", "probe", "ensemblgeneid", "genestableid", "geneid"];

    private static readonly string[] SymbolTitles =
        ["genesymbol", "symbol", "hgncsymbol", "mgisymbol", "geneassignmentsymbol", "externalgenename", "genename", "ilmngene", "gene"];

    public static IdField OfProbes(InputFile file, List<IdField> fields, IReadOnlyList<string>? matrixIds)
    {
        if (matrixIds is null)
        {
            return Titled(fields, ProbeTitles) ?? fields[0];
        }

        var ids = matrixIds.Distinct().ToList();
        var overlaps = fields.ConvertAll(field => AllSpellings(field.Cells) is var cells ? ids.Count(id => Spellings.Among(id, cells.Contains) != null) : 0);
        return overlaps.Max() is var most and > 0 ? fields[overlaps.IndexOf(most)] : throw file.Fault(
            $"none of its columns holds the matrix's ids, such as {Wording.List(ids, 3)}. It has {Examples(fields)}.");
    }

    public static IdField OfGenes(InputFile file, List<IdField> fields, IdField probes, Func<IReadOnlySet<string>>? setMembers)
    {
        var others = fields.FindAll(field => field != probes);
        var usual = Titled(others, SymbolTitles) ?? (others.Count == 1 ? others[0] : others.Find(field => ColumnNames.MayNameNumericIds(field.Name)));
        if (others.Count > 1 && setMembers?.Invoke() is { } members)
        {
            // Positions and row numbers meet Entrez ids by chance.
            var rivals = others.FindAll(field => field != usual && (!field.HoldsNumbers || ColumnNames.MayNameNumericIds(field.Name)));
            var best = rivals.Select(field => (Field: field, Overlap: IdChoice.Overlap(field.Cells, members))).DefaultIfEmpty().MaxBy(rival => rival.Overlap);
            if (best.Overlap > 0 && (usual is null || best.Overlap > IdChoice.ClearLead * IdChoice.Overlap(usual.Cells, members)))
            {
                return best.Field;
            }
        }

        return usual ?? throw file.Fault($"it needs a column of the matrix's ids and one of the genes that the sets list, but has {Examples(fields)}. " +
            "Call the two 'Probe Set ID' and 'Gene Symbol'.");
    }

    private static HashSet<string> AllSpellings(List<string> cells) =>
        [.. cells.Where(IdField.IsFilled).SelectMany(cell => Spellings.Others(cell).Append(cell))];

    private static IdField? Titled(List<IdField> fields, string[] titles) =>
        titles.Select(title => fields.Find(field => field.Key == title)).FirstOrDefault(field => field is not null);

    private static string Examples(List<IdField> fields) => Wording.List(fields.Select(field => $"{field.Name} ({field.Cells.Find(IdField.IsFilled)})"));
}
