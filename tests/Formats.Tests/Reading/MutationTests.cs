using System.Text;
using Widemean.Formats.Reading;
using Widemean.Formats.Scenarios;
using Widemean.Numerics;

namespace Widemean.Formats.Tests.Reading;

/// <summary>Whatever is done to a file, it is read or refused with a message; and where the truth is known, a read is right.</summary>
public class MutationTests
{
    private const int Rounds = 1500;
    private const long MostBytes = 64 << 20;
    private const string Table = "gene\ta\tb\tc\ng1\t1.5\t2\t7\ng2\t3\tNA\t8\ng3\t-4\t5e-1\t9\ng4\t6\t0.25\t1\n";

    private static readonly byte[][] Splinters = [.. new[]
    {
        "\t", ",", ";", " ", "\"", "\"\"", "\n", "\r", "\r\n", "#", "!", "^", "=", ":", "-", ".", "e", "0", "NA",
        "\0", "é", "\ufeff", "99999999999999999999", "\n\t\n",
    }.Select(Resaved.Utf8)];

    private static readonly Dictionary<string, (Func<byte[]> Bytes, Func<Stream, string> Read)> Files = new()
    {
        ["TSV"] = (() => Resaved.Utf8(Table), Matrix),
        ["CSV"] = (() => Resaved.As("commas and quoted decimal commas", Table), Matrix),
        ["R"] = (() => Resaved.Utf8(Table[5..].Replace('\t', ' ')), Matrix),
        ["rows"] = (() => Resaved.Utf8("id,group,g1,g2\na,x,1,2\nb,y,3,4\nc,y,5,6\n"), Matrix),
        ["UTF-16"] = (() => Resaved.As("UTF-16", Table), Matrix),
        ["GCT 1.2"] = (() => Resaved.Utf8(AnnouncedFormatTests.Gct12), Matrix),
        ["GCT 1.3"] = (() => Resaved.Utf8(AnnouncedFormatTests.Gct13), Matrix),
        ["RES"] = (() => Resaved.Utf8(AnnouncedFormatTests.Res), Matrix),
        ["series"] = (() => Resaved.Utf8(AnnouncedFormatTests.Series), Matrix),
        ["GDS"] = (() => Resaved.Utf8(AnnouncedFormatTests.Gds), Matrix),
        ["gzip"] = (() => Resaved.As("gzip", Table), Matrix),
        ["xlsx"] = (() => Resaved.As("xlsx", Table), Matrix),
        ["Parquet"] = (() => ContainerTests.ParquetAsync(["g1", "g2"], [1.5, null], [2, 4], groups: 2).GetAwaiter().GetResult(), Matrix),
        ["binary"] = (() => BinaryMatrixTests.Write(["g1", "g2"], ["a", "b"], [1.5, double.NaN, 2, 4]), Matrix),
        ["Matrix Market"] = (() => Resaved.Utf8(CellTests.MatrixMarket([0, 1, 2], genes: 4)), Matrix),
        ["h5ad"] = (() => File.ReadAllBytes(Locations.Cells("csr.h5ad")), Matrix),
        ["h5ad with LZF"] = (() => File.ReadAllBytes(Locations.Cells("lzf.h5ad")), Matrix),
        ["10x HDF5"] = (() => File.ReadAllBytes(Locations.Cells("cell-ranger.h5")), Matrix),
        ["RNK"] = (() => Resaved.Utf8("# scores\nA\t2.5\nB\t-Inf\nC\t-1e-3\nD\tNA\n"), stream => Matrix(stream, "input.rnk")),
        ["ranked"] = (() => Resaved.Utf8(RankedListTests.Limma), Matrix),
        ["salmon"] = (() => Resaved.Utf8(CountFolderTests.Salmon.Replace('@', '1')), Counts),
        ["STAR"] = (() => Resaved.Utf8(CountFolderTests.Star.Replace('@', '1')), Counts),
        ["HTSeq"] = (() => Resaved.Utf8(CountFolderTests.HtSeq.Replace('@', '1')), Counts),
        ["sheet"] = (() => Resaved.Utf8("sample;group;age\na;ill;29,5\nb;well;30\nc;ill;\n"), Sheet),
        ["CLS"] = (() => Resaved.Utf8("4 2 1\n# A B\n1 1 0 0\n"), Sheet),
        ["numeric CLS"] = (() => Resaved.Utf8("#numeric\n#age\n1 2 3\n#dose\n4 5 6\n"), Sheet),
        ["GMT"] = (() => Resaved.Utf8("S1\tna\tA\tB\tC\nS2\t\tB\tD\nS3\tx y\tE\n"), Sets),
        ["GMX"] = (() => Resaved.Utf8("S1\tS2\tS3\nna\tna\tna\nA\tB\tC\n\tD\tE\n"), Sets),
        ["GRP"] = (() => Resaved.Utf8("S1\n> about\nA\nB\n"), Sets),
        ["JSON"] = (() => Resaved.Utf8(SetLayoutTests.Json), Sets),
        ["pairs"] = (() => Resaved.Utf8(SetLayoutTests.Pairs), Sets),
        ["CHIP"] = (() => Resaved.Utf8("Probe Set ID\tGene Symbol\tTitle\np1\tA\tx\np2\t---\ty\n"), Chip),
        ["platform"] = (() => Resaved.Utf8(ChipTests.Platform), Chip),
        ["GTF"] = (() => Resaved.Utf8(ChipTests.Gtf), Chip),
        ["GFF3"] = (() => Resaved.Utf8("##gff-version 3\n1\tx\tgene\t1\t9\t.\t+\t.\tID=gene:p1;Name=A;gene_id=p1;Dbxref=GeneID:1,HGNC:5\n"), Chip),
        ["gene_info"] = (() => Resaved.Utf8(ChipTests.GeneInfo.Replace("\t11\t", "\t1\t", StringComparison.Ordinal)), Chip),
        ["mean"] = (() => Resaved.Utf8("id\tmean\ng1\t1.5\ng2\t-2\n"), stream => string.Concat(MeanFile.Read(stream, "input"))),
    };

    public static TheoryData<string> Formats => [.. Files.Keys];

    [Theory(Timeout = 900_000)]
    [MemberData(nameof(Formats))]
    public Task A_mutated_file_is_read_or_refused(string format) => Task.Run(() =>
    {
        var (random, clean) = (new Random(format.Sum(letter => letter)), Files[format].Bytes());
        var truth = Files[format].Read(new Pipe(clean));
        var mutants = IsHdf5(format)
            ? Enumerable.Range(0, Rounds / (format == "h5ad" ? 2 : 5)).Select(_ => Overwrite(clean, random))
            : Enumerable.Range(0, Rounds).Select(_ => Mutate(clean, random));
        var outcomes = mutants.Select(bytes => Outcome(format, bytes)).ToList();
        Assert.Contains(null, outcomes);

        // These carry a sum, so no damage that matters can pass.
        if (format is "gzip" or "xlsx")
        {
            Assert.All(outcomes, outcome => Assert.True(outcome is null || outcome == truth, outcome));
        }
    });

    [Theory(Timeout = 900_000)]
    [MemberData(nameof(Formats))]
    public Task A_cut_file_gives_an_error_or_the_start_of_the_truth(string format) => Task.Run(() =>
    {
        var clean = Files[format].Bytes();
        var truth = Files[format].Read(new Pipe(clean));
        for (var length = 0; length < clean.Length; length += 1 + (clean.Length / 1000))
        {
            if (Outcome(format, clean[..length]) is not { } outcome)
            {
                continue;
            }

            if (format is "series" or "GDS" or "gzip" or "xlsx" or "Parquet" or "CLS" or "JSON" or "binary" || IsHdf5(format))
            {
                Assert.Equal(truth, outcome);
            }
            else if (format is "GCT 1.2" or "GCT 1.3" or "RES" || (format is "TSV" or "CSV" or "UTF-16" && outcome.Count('|') > 1))
            {
                // Nothing in such a file shows a cut inside its last number, and a lone row cannot show that a column is numeric.
                Assert.StartsWith(outcome[..outcome.LastIndexOf(' ')], truth, StringComparison.Ordinal);
                Assert.True(format is "TSV" or "CSV" or "UTF-16" || outcome.Count('|') == truth.Count('|'), outcome);
            }
        }
    });

    [Fact(Timeout = 900_000)]
    public Task Any_reader_may_be_given_any_file() => Task.Run(() =>
    {
        var random = new Random(1);
        using var folder = new TempFolder();
        foreach (var clean in Files.Values.Select(file => file.Bytes()))
        {
            for (var round = 0; round < Rounds / 25; round++)
            {
                var path = folder.Write("file", round == 0 ? clean : Mutate(clean, random));
                Assert.All(new FileKind?[] { null, FileKind.Matrix, FileKind.Samples, FileKind.Sets, FileKind.Chip }, kind => Assert.True(
                    Record.Exception(() => Inspector.Inspect(path, kind, new(), CancellationToken.None)) is null or InputException,
                    Convert.ToHexString(File.ReadAllBytes(path))));
            }
        }
    });

    [Theory(Timeout = 900_000)]
    [InlineData("features.tsv")]
    [InlineData("barcodes.tsv")]
    public Task A_mutated_list_beside_a_10x_matrix_is_read_or_refused(string list) => Task.Run(() =>
    {
        var random = new Random(1);
        using var folder = new TempFolder();
        var matrix = folder.Write("matrix.mtx", CellTests.MatrixMarket([0, 1, 2], genes: 4));
        folder.Write("features.tsv", "E1\tA\tGene Expression\nE2\tB\tGene Expression\nE3\tC\tGene Expression\nE4\tD\tPeaks\n");
        folder.Write("barcodes.tsv", "AAAC-1\nAACG-1\nACGT-1\n");
        var clean = File.ReadAllBytes(Path.Combine(Path.GetDirectoryName(matrix)!, list));
        AssertReadOrRefused(Enumerable.Range(0, Rounds / 3).Select(_ => Mutate(clean, random)), bytes =>
        {
            folder.Write(list, bytes);
            Assert.Equal(3, MatrixFile.Read(matrix, new(), CancellationToken.None).SampleNames.Count);
        });
    });

    [Fact(Timeout = 900_000)]
    public Task A_mutated_scenario_is_read_or_refused() => Task.Run(() =>
    {
        var random = new Random(1);
        var clean = Resaved.Utf8(
            """{"version": 1, "covariance": [{"model": "ar1", "rho": [0.3, 0.6]}], "features": 50, "sizes": [[3, 4]], "methods": ["l2n"], "alpha": [0.05]}""");
        AssertReadOrRefused(Enumerable.Range(0, Rounds).Select(_ => Mutate(clean, random)), bytes => ScenarioFile.Parse(Encoding.UTF8.GetString(bytes)));
    });

    [Theory]
    [InlineData('\t')]
    [InlineData(',')]
    [InlineData(';')]
    public void A_damaged_row_changes_no_other_row_and_shifts_no_value(char separator)
    {
        var random = new Random(separator);
        string[] lines = [.. Enumerable.Range(0, 12).Select(row => string.Join(separator, $"g{row}", $"{row}.25", $"{row}.5", $"{row}.75"))];
        var header = string.Join(separator, "gene", "a", "b", "c");
        var truth = Read.Matrix($"{header}\n{string.Join('\n', lines)}\n").Spelled().Split('|');
        for (var round = 0; round < Rounds; round++)
        {
            var (row, copy) = (random.Next(lines.Length), lines.ToArray());
            var place = random.Next(copy[row].Length);
            copy[row] = random.Next(2) == 0 ? copy[row].Remove(place, 1) : copy[row].Insert(place, "\t,;\" x\n"[random.Next(7)].ToString());
            if (Outcome("TSV", Resaved.Utf8($"{header}\n{string.Join('\n', copy)}\n"))?.Split('|') is { } read)
            {
                Assert.Equal(truth.Where((_, index) => index != row + 1), read.Where((_, index) => index != row + 1));
                Assert.True(read[row + 1].Split(' ')[^3..].Zip(truth[row + 1].Split(' ')[^3..]).Count(pair => pair.First != pair.Second) <= 1, copy[row]);
            }
        }
    }

    private static bool IsHdf5(string format) => format is "h5ad" or "h5ad with LZF" or "10x HDF5";

    private static void AssertReadOrRefused(IEnumerable<byte[]> mutants, Action<byte[]> read)
    {
        var outcomes = mutants.Select(bytes => (Bytes: bytes, Fault: Record.Exception(() => read(bytes)))).ToList();
        Assert.All(outcomes, outcome => Assert.True(outcome.Fault is null or InputException, $"{Convert.ToHexString(outcome.Bytes)}: {outcome.Fault}"));
        Assert.Contains(outcomes, outcome => outcome.Fault is null);
        Assert.Contains(outcomes, outcome => outcome.Fault is not null);
    }

    // HDF5 finds its parts by their offsets, so a shift would only ever break the first.
    private static byte[] Overwrite(byte[] clean, Random random)
    {
        byte[] bytes = [.. clean];
        for (var count = 0; count < 2;)
        {
            var place = random.Next(bytes.Length);
            if (bytes[place] != 0)
            {
                bytes[place] = (byte)random.Next(256);
                count++;
            }
        }

        return bytes;
    }

    private static byte[] Mutate(byte[] clean, Random random)
    {
        var bytes = clean;
        for (var count = random.Next(1, 4); count > 0 && bytes.Length > 0; count--)
        {
            var start = random.Next(bytes.Length);
            var end = Math.Min(bytes.Length, start + random.Next(1, 12));
            bytes = random.Next(5) switch
            {
                0 => [.. bytes[..start], (byte)random.Next(256), .. bytes[(start + 1)..]],
                1 => [.. bytes[..start], .. Splinters[random.Next(Splinters.Length)], .. bytes[start..]],
                2 => [.. bytes[..start], .. Splinters[random.Next(Splinters.Length)], .. bytes[(start + 1)..]],
                3 => [.. bytes[..start], .. bytes[end..]],
                _ => [.. bytes[..end], .. bytes[start..]],
            };
        }

        return bytes;
    }

    // The libraries behind xlsx and Parquet size some buffers by what a file declares, so only the heap's own limit bounds them.
    private static string Outcome(string format, byte[] bytes)
    {
        var before = GC.GetAllocatedBytesForCurrentThread();
        var outcome = ReadOrRefuse(format, bytes);
        var allocated = GC.GetAllocatedBytesForCurrentThread() - before;
        Assert.True(allocated < MostBytes || format is "xlsx" or "Parquet", $"{allocated} bytes for {Convert.ToHexString(bytes)}");
        return outcome;
    }

    private static string ReadOrRefuse(string format, byte[] bytes)
    {
        try
        {
            return Files[format].Read(new MemoryStream(bytes));
        }
        catch (InputException fault)
        {
            Assert.Matches(@"(?s)^input(.rnk)?(, (line|row) \d+.*)?: .{10,}[.?]$", fault.Message);
            return null;
        }
        catch (Exception fault) when (fault is not Xunit.Sdk.XunitException)
        {
            throw new InvalidOperationException($"These bytes caused it: {Convert.ToHexString(bytes)}", fault);
        }
    }

    private static string Matrix(Stream stream) => Matrix(stream, "input");

    private static string Matrix(Stream stream, string name)
    {
        var matrix = MatrixFile.Read(stream, name, new() { TakesRankedList = true }, CancellationToken.None);
        Assert.Equal(matrix.FeatureIds.Count * matrix.SampleNames.Count, matrix.Values().Count(value => !double.IsInfinity(value)));
        Assert.Equal(matrix.SampleNames, matrix.Info.Annotations?.Rows.Select(row => row[0]) ?? matrix.SampleNames);
        return matrix.Spelled();
    }

    private static string Sheet(Stream stream)
    {
        var sheet = SampleSheetFile.Read(stream, "input", []);
        Assert.All(sheet.Rows, row => Assert.Equal(sheet.Columns.Count, row.Count));
        return sheet.Spelled();
    }

    private static string Counts(Stream stream)
    {
        using var file = InputFile.Open(stream, "input", "matrix", InputLimits.Matrix);
        var (ids, counts) = (CountFile.Of(file) ?? throw file.Fault("it holds no counts.")).Read(file);
        Assert.All(counts, column => Assert.Equal(ids.Count, column.Length));
        return string.Concat(ids.Zip(counts[^1]));
    }

    private static string Chip(Stream stream) =>
        string.Concat(ChipFile.Read(stream, "input", [], new(() => ["1", "2", "p1", "ENSG00000000001"], () => new HashSet<string> { "A", "B" })));

    private static string Sets(Stream stream)
    {
        var sets = GeneSetFile.Read(stream, "input", []);
        Assert.Distinct(sets.Select(set => set.Name));
        Assert.All(sets, set => Assert.Equal(set.Members.Distinct().Except([""]), set.Members));
        return sets.Spelled();
    }
}
