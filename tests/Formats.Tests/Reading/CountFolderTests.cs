using Widemean.Formats.Reading;
using Widemean.Numerics;

namespace Widemean.Formats.Tests.Reading;

/// <summary>A folder with a file of counts for each sample is a matrix. In the patterns, @ is the number of the sample.</summary>
public sealed class CountFolderTests : IDisposable
{
    public const string Salmon = "Name\tLength\tEffectiveLength\tTPM\tNumReads\nA\t900\t700.5\t0.3\t@0.000\nB\t800\t600.5\t0.7\t@\n";
    public const string HtSeq = "A\t@0\nB\t@\n__no_feature\t99\n__ambiguous\t9\n";
    public const string Star = StarTotals + "A\t77\t1\t@0\nB\t7\t0\t@\n";

    private const string StarTotals = "N_unmapped\t9\t9\t9\nN_multimapping\t9\t9\t9\nN_noFeature\t9\t900\t9\nN_ambiguous\t9\t9\t9\n";
    private const string Rsem = "\tlength\teffective_length\texpected_count\tTPM\tFPKM\n";
    private const string Truth = "s1 s2 s3|A 10 20 30|B 1 2 3";

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("s@/quant.sf", Salmon)]
    [InlineData("results/s@/salmon/quant.genes.sf", Salmon)]
    [InlineData("s@.genes.results", "gene_id\ttranscript_id(s)" + Rsem + "A\tt1,t2\t9\t7\t@0.00\t1\t2\nB\tt3\t9\t7\t@.00\t1\t2\n")]
    [InlineData("s@/abundance.tsv", "target_id\tlength\teff_length\test_counts\ttpm\nA\t9\t7\t@0\t1\nB\t9\t7\t@\t1\n")]
    [InlineData("s@.htseq.counts.txt", HtSeq)]
    [InlineData("s@_counts.tsv", "gene\tname\tcount\nA\tx\t@0\nB\ty\t@\n")]
    [InlineData("s@_ReadsPerGene.out.tab", Star)]
    [InlineData("s@/ReadsPerGene.out.tab", StarTotals + "A\t@0\t5\t6\nB\t@\t1\t0\n")]
    [InlineData("s@ReadsPerGene.out.tab", StarTotals + "A\t77\t@0\t1\nB\t7\t@\t0\n")]
    [InlineData("s@.txt", "# Program:featureCounts\nGeneid\tChr\tStart\tEnd\tStrand\tLength\ts@.bam\nA\t1\t1\t9\t+\t9\t@0\nB\t1\t1\t9\t+\t9\t@\n")]
    public void Each_programs_files_give_the_same_matrix(string name, string text)
    {
        Write(name, text);
        Write("s@.log", "Started job on |\tJan 1\nMapping speed |\t5\n");
        Write("s@.txt.summary", "Status\ts@.bam\nAssigned\t5\nUnassigned_Unmapped\t0\n");
        _folder.Write("samples.tsv", "sample\tdose\ns1\t1\ns2\t2\ns3\t3\n");
        Assert.Equal(Truth, Open().Spelled());
    }

    [Fact]
    public void Genes_come_before_transcripts_and_the_strand_is_named()
    {
        Write("s@.isoforms.results", "transcript_id\tgene_id" + Rsem + "t1\tA\t9\t7\t5\t1\t2\n");
        Read.Noted(Open().Info.Notes, "transcripts");
        Write("s@_ReadsPerGene.out.tab", Star);
        Assert.Equal(Truth, Open().Spelled());
        Read.Noted(Open().Info.Notes, "reverse counts");
    }

    [Fact]
    public void Rows_are_joined_by_id_and_the_sheet_names_the_files()
    {
        Write("GSM7@_s@.txt", HtSeq);
        _folder.Write("GSM72_s2.txt", "__no_feature\t99\n__ambiguous\t9\nB\t2\nA\t20\n");
        Assert.Equal(Truth, Open(new() { Samples = Read.Sheet("sample,group\ns1,x\ns2,x\ns3,y\n") }).Spelled());
    }

    [Theory]
    [InlineData("A\t20\nB\t2\n", "s2.counts: it has 2 rows where s1.counts has 4, and lacks '__no_feature'")]
    [InlineData("", "s2.counts: the file is empty")]
    public void A_sample_that_is_cut_short_is_refused(string text, string cause)
    {
        Write("s@.counts", HtSeq);
        _folder.Write("s2.counts", text);
        Read.Refused(() => Open(), cause);
    }

    private FeatureMatrix Open(MatrixReadOptions options = null) => MatrixFile.Read(_folder.Root, options ?? new(), CancellationToken.None);

    private void Write(string name, string text)
    {
        foreach (var sample in "123")
        {
            Directory.CreateDirectory(Path.GetDirectoryName(_folder.PathOf(name.Replace('@', sample))));
            _folder.Write(name.Replace('@', sample), text.Replace('@', sample));
        }
    }
}
