using Widemean.Formats.Reading;

namespace Widemean.Formats.Tests.Reading;

/// <summary>Scores and tables of results are never taken for samples.</summary>
public class RankedListTests
{
    public const string Limma = "logFC\tAveExpr\tt\tP.Value\tadj.P.Val\tB\nA\t1.5\t7\t3\t0.01\t0.02\t1.2\nB\t-0.2\t8\t-0.5\t0.6\t0.6\t-4.5\n";

    private const string DeSeq = "baseMean,log2FoldChange,lfcSE,stat,pvalue,padj\n";

    [Theory]
    [InlineData(Limma, "input", "limma")]
    [InlineData(",gene," + DeSeq + "1,A,90,1.5,0.5,3,0.003,0.01\n2,B,70,-0.2,0.4,-0.5,0.6,NA\n", "input", "DESeq2")]
    [InlineData("," + DeSeq + "A,90,1.5,0.5,9,0.003,0.01\nB,70,-0.2,0.4,0.25,0.6,NA\n", "input", "DESeq2")]
    [InlineData(",logFC,logCPM,F,PValue,FDR\nA,1.5,5,9.9,0.002699796063260191,0.01\nB,-0.2,6,0.3,0.6170750774519738,0.7\n", "input", "edgeR")]
    [InlineData("A\t3\nB\t-0.5\n", "x.rnk", "scores")]
    [InlineData("# made by hand\n#gene\tmetric\nA\t3\nB\t-0.5\n", "x.RNK", "scores")]
    [InlineData("symbol;stat\nA;3\nB;-0,5\n", "input", "scores")]
    public void A_ranked_list_gives_signed_scores_or_is_refused_by_name(string text, string name, string kind)
    {
        var list = MatrixFile.Read(new Pipe(Resaved.Utf8(text)), name, new() { TakesRankedList = true }, CancellationToken.None);
        Assert.Equal(["A", "B"], list.FeatureIds);
        Assert.Equal([3, -0.5], list.Values().Select(score => Math.Round(score, 10)));
        Read.Refused(() => MatrixFile.Read(new Pipe(Resaved.Utf8(text)), name, new(), CancellationToken.None), "ranked list", kind, "enrich");
    }

    [Fact]
    public void An_infinite_score_becomes_the_largest() =>
        Assert.Equal([7, 2, -7], Read.Matrix("gene,score\nA,Inf\nB,2\nC,-7\n", new() { TakesRankedList = true }).Values());

    [Fact]
    public void Results_beside_samples_are_set_aside() =>
        Assert.Equal("u v w|A 1 2 3|B 4 5 6", Read.Matrix("gene,logFC,t,P.Value,B,u,v,w\nA,1.5,3,0.01,1.2,1,2,3\nB,-0.2,-0.5,0.6,-4.5,4,5,6\n").Spelled());
}
