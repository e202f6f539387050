using Widemean.Numerics;
using Widemean.Numerics.Identifiers;

namespace Widemean.Formats.Reading;

/// <summary>Reads the gene of each mapped probe from a CHIP file, another table of annotation, or a GTF file.</summary>
internal static class ChipFile
{
    private const string Subject = "CHIP file";

    public static IReadOnlyDictionary<string, string> Read(string path, ICollection<string> notes, ChipEnds? ends = null) =>
        InputFile.Open(path, Subject, InputLimits.Annotation).Finish(file => Read(file, ends ?? new()), notes);

    public static IReadOnlyDictionary<string, string> Read(Stream stream, string name, ICollection<string> notes) => Read(stream, name, notes, new());

    public static IReadOnlyDictionary<string, string> Read(Stream stream, string name, ICollection<string> notes, ChipEnds ends) =>
        InputFile.Open(stream, name, Subject, InputLimits.Annotation).Finish(file => Read(file, ends), notes);

    public static Dictionary<string, string> Read(InputFile file, ChipEnds ends)
    {
        var fields = GtfFile.Starts(file) ? GtfFile.Read(file) : AnnotationTable.Read(file);
        if (fields.Count < 2)
        {
            throw file.Fault("it needs a column of the matrix's ids and one of genes, such as 'Probe Set ID' and 'Gene Symbol'.");
        }

        var isChip = fields.Exists(field => field.Key == "probesetid") && fields.Exists(field => field.Key == "genesymbol");
        var matrixIds = isChip ? null : ends.MatrixIds?.Invoke();
        var probes = ChipColumns.OfProbes(file, fields, matrixIds);
        var genes = ChipColumns.OfGenes(file, fields, probes, ends.SetMembers);
        if (!isChip || genes.Key != "genesymbol")
        {
            file.Note($"{CellText.Quote(probes.Name)} was taken for the matrix's ids, and {CellText.Quote(genes.Name)} for their genes. " +
                "To choose others, call them 'Probe Set ID' and 'Gene Symbol'.");
        }

        var map = isChip ? ByFirstRow(file, probes, genes) : ByFirstGene(probes, genes, matrixIds);
        return map.Count > 0 ? map : throw file.Fault("no probe has a gene symbol.");
    }

    private static Dictionary<string, string> ByFirstRow(InputFile file, IdField probes, IdField genes)
    {
        var map = new Dictionary<string, string>(StringComparer.Ordinal);
        var seen = new HashSet<string>(StringComparer.Ordinal);
        for (var row = 0; row < probes.Cells.Count; row++)
        {
            if (seen.Add(probes.Cells[row]) && probes.Cells[row].Length > 0 && genes.Cells[row] is not ("" or "---"))
            {
                map[probes.Cells[row]] = genes.Cells[row];
            }
        }

        if (probes.Cells.Count - seen.Count is var repeats and > 0)
        {
            file.Note($"a probe's first row counts, so {Wording.Count(repeats, "later row")} of repeated probes {(repeats == 1 ? "was" : "were")} ignored.");
        }

        return map;
    }

    // Exports repeat an id for each of its transcripts or references, and not every such row names the gene.
    private static Dictionary<string, string> ByFirstGene(IdField probes, IdField genes, IReadOnlyList<string>? matrixIds)
    {
        var pairs = probes.Cells.Zip(genes.Cells).Where(pair => IdField.IsFilled(pair.First) && IdField.IsFilled(pair.Second)).ToList();
        var map = pairs.DistinctBy(pair => pair.First).ToDictionary(StringComparer.Ordinal);
        foreach (var (probe, gene) in pairs)
        {
            Array.ForEach(Spellings.Others(probe), spelling => map.TryAdd(spelling, gene));
        }

        if (matrixIds is null)
        {
            return map;
        }

        // A table without a header has its first pair in the place of the names.
        map.TryAdd(probes.Name, genes.Name);
        var ofMatrix = new Dictionary<string, string>(StringComparer.Ordinal);
        foreach (var id in matrixIds)
        {
            if (id.Length > 0 && Spellings.Among(id, map.ContainsKey) is { } probe)
            {
                ofMatrix[id] = map[probe];
            }
        }

        return ofMatrix;
    }
}
