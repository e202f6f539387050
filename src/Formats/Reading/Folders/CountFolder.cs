using Widemean.Numerics;
using Widemean.Numerics.Preparation;

namespace Widemean.Formats.Reading;

/// <summary>Joins a folder of count files, one for each sample, into a matrix.</summary>
internal static class CountFolder
{
    // A stranded library has nearly all of its reads on one strand.
    private const double StrandedShare = 0.8;

    private static readonly string[] Strands = ["unstranded", "forward", "reverse"];

    public static MatrixSource Open(InputFile folder, List<string> paths, MatrixReadOptions options)
    {
        if (options.IdColumn is not null || options.SamplesIn == SampleLayout.Rows)
        {
            throw folder.Fault($"each file of a folder is a sample, with the ids in its first column. Leave out {Setting.IdColumn} and {Setting.SamplesIn}.");
        }

        var (kind, files) = Choose(folder, paths);
        List<string>? ids = null;
        var samples = new List<double[][]>();
        foreach (var path in files)
        {
            using var file = folder.OpenPart(path);
            var own = (CountFile.Of(file) ?? throw file.Fault("it changed while it was read.")).Read(file);
            ids ??= own.Ids.ConvertAll(folder.Memory.Hold);
            folder.Memory.CheckValues((kind.Counts.Length + 1.0) * sizeof(double) * ids.Count * files.Count, "Join fewer files.");
            var order = own.Ids.SequenceEqual(ids) ? null : Order(file, own.Ids, ids, Path.GetRelativePath(folder.Location!, files[0]));
            samples.Add(order is null ? own.Counts : Array.ConvertAll(own.Counts, counts => Array.ConvertAll(order, row => counts[row])));
        }

        int[] genes = [.. Enumerable.Range(0, ids!.Count).Except(SummaryRows.Find(ids))];
        var names = FolderFiles.SampleNames(folder, files, options.Samples);
        folder.Note($"{Wording.Count(files.Count, $"{kind.Program} file")} were joined, such as {Path.GetRelativePath(folder.Location!, files[0])} " +
            $"for sample {CellText.Quote(names[0])}{(genes.Length < ids.Count ? ", without their summary rows" : "")}.");
        if (kind.Rank == CountFile.OfTranscripts)
        {
            folder.Note(
                $"the rows are transcripts unless the index was one of genes. For gene sets, give counts of genes, or map them with {Setting.Chip} and a GTF.");
        }

        var strand = kind.Counts.Length > 1 ? Strand(folder, samples, genes) : 0;
        return new($"folder of {kind.Program} files", names, new HeldRows([ids], [.. samples.Select(counts => counts[strand])], genes));
    }

    private static (CountFile Kind, List<string> Paths) Choose(InputFile folder, List<string> paths)
    {
        var found = new List<(CountFile Kind, string Path)>();
        var faults = new List<(InputException Fault, string Path)>();
        foreach (var path in paths)
        {
            try
            {
                // A pipe has no length either, and would never answer.
                using var file = LengthOf(path) > 0 ? folder.OpenPart(path) : throw new InputException($"{path}: the file is empty.");
                found.AddRange(CountFile.Of(file) is { } kind ? [(kind, path)] : []);
            }
            catch (InputException fault)
            {
                faults.Add((fault, path));
            }
        }

        var kinds = found.GroupBy(file => (file.Kind.Rank, file.Kind.Program, file.Kind.Counts.Length)).ToList();
        var best = kinds.Where(files => files.Count() > 1).MinBy(files => files.Key.Rank)?.ToList();
        if (best is null)
        {
            throw folder.Fault("it is a folder, but holds neither a 10x matrix nor count files of several samples (salmon, RSEM, HTSeq, STAR).");
        }

        // A file that is named like the others is a sample, whatever is wrong with it.
        var endings = best.Select(file => Ending(file.Path)).ToHashSet();
        if (faults.Find(file => endings.Contains(Ending(file.Path))).Fault is { } damaged)
        {
            throw damaged;
        }

        var chosen = best.ConvertAll(file => file.Path);
        var passedOver = paths.Except(chosen).Where(path => endings.Contains(Ending(path)));
        if (passedOver.Select(path => Path.GetRelativePath(folder.Location!, path)).ToList() is [_, ..] odd)
        {
            folder.Note($"these files are not laid out like the others, and were passed over: {Wording.List(odd)}.");
        }

        return (best[0].Kind, chosen);
    }

    private static long LengthOf(string path)
    {
        try
        {
            return (File.ResolveLinkTarget(path, returnFinalTarget: true) as FileInfo ?? new(path)).Length;
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            throw new InputException($"{path}: it cannot be opened. {fault.Message}");
        }
    }

    private static string Ending(string path) => Path.GetFileName(path) is var name ? name[FolderFiles.Stem(name).Length..] : "";

    // Where each id of the first file stands in this one.
    private static int[] Order(InputFile file, List<string> own, List<string> ids, string first)
    {
        var rows = own.Index().DistinctBy(id => id.Item).ToDictionary(id => id.Item, id => id.Index);
        var lacking = ids.Find(id => !rows.ContainsKey(id));
        if (lacking is null && own.Count == ids.Count && rows.Count == ids.Distinct().Count() && rows.Count == own.Count)
        {
            return [.. ids.Select(id => rows[id])];
        }

        throw file.Fault($"it has {Wording.Count(own.Count, "row")} where {first} has {ids.Count}" +
            $"{(lacking is null ? "" : $", and lacks {CellText.Quote(lacking)}")}. One of them is cut short, or was counted against another annotation.");
    }

    private static int Strand(InputFile folder, List<double[][]> samples, int[] genes)
    {
        var strands = samples.Select(counts =>
        {
            var forward = genes.Sum(gene => counts[1][gene]);
            var reverse = genes.Sum(gene => counts[2][gene]);
            return forward > StrandedShare * (forward + reverse) ? 1 : reverse > StrandedShare * (forward + reverse) ? 2 : 0;
        }).Distinct().ToList();
        folder.Note(strands is [var strand]
            ? $"STAR's {Strands[strand]} counts were used, since every sample has {(strand == 0 ? "many reads on both strands" : "most reads on that strand")}."
            : "STAR's unstranded counts were used, since the samples differ in how their reads divide between the strands.");
        return strands.Count == 1 ? strands[0] : 0;
    }
}
