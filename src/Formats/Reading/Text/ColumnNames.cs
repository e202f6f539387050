using System.Text;

namespace Widemean.Formats.Reading;

/// <summary>What the name of a column suggests. Letter case, spaces and punctuation do not count.</summary>
internal static class ColumnNames
{
    /// <summary>The letters and digits of a name, in lower case.</summary>
    public static string Key(string name)
    {
        var key = new StringBuilder(name.Length);
        foreach (var character in name)
        {
            if (char.IsLetterOrDigit(character))
            {
                key.Append(char.ToLowerInvariant(character));
            }
        }

        return key.ToString();
    }

    /// <summary>Whether it is the usual name of a column of ids, as <c>gene</c> or <c>Sample_ID</c> are and <c>gene1</c> is not.</summary>
    public static bool NamesIds(string name) => Key(name) is "id" or "ids" or "idref" or "name" or "names" or "index" or "rownames" or "unnamed0"
        or "gene" or "genes" or "geneid" or "genename" or "genesymbol" or "symbol" or "hugosymbol" or "entrez" or "entrezid" or "entrezgeneid"
        or "probe" or "probeid" or "probeset" or "probesetid" or "feature" or "features" or "featureid" or "variable" or "protein" or "metabolite"
        or "transcript" or "transcriptid" or "accession" or "otuid" or "mz" or "wavelength" or "wavenumber"
        or "entrezgene" or "ncbigeneid" or "ncbigene" or "ensembl" or "ensemblid" or "ensemblgeneid" or "hgncsymbol" or "externalgenename"
        or "featurename"
        or "sample" or "samples" or "sampleid" or "samplename" or "subject" or "subjectid" or "patient" or "patientid";

    /// <summary>Whether a column of whole numbers with this name may hold the ids of genes.</summary>
    public static bool MayNameNumericIds(string name) => Key(name) is var key && key is not ("id" or "rowid" or "taxid")
        && (key is "gene" or "genes" or "eg" || key.EndsWith("geneid", StringComparison.Ordinal) || key.Contains("entrez", StringComparison.Ordinal)
            || key.Contains("ncbi", StringComparison.Ordinal) || key.Contains("locus", StringComparison.Ordinal) || key is "egid" or "geneids");

    /// <summary>Whether it is what R, pandas or a person calls a column of row numbers.</summary>
    public static bool NamesRowNumbers(string name) => name.StartsWith("...", StringComparison.Ordinal)
        || Key(name) is "" or "x" or "unnamed0" or "index" or "row" or "rowid" or "rownumber" or "no" or "nr";

    /// <summary>Whether it is the usual name of a numeric column that describes features, as featureCounts and DESeq2 write them.</summary>
    public static bool DescribesFeatures(string name) => Key(name) is "chr" or "chrom" or "chromosome" or "start" or "end" or "stop" or "strand"
        or "length" or "width" or "genelength" or "effectivelength" or "position" or "geneid" or "entrez" or "entrezid" or "entrezgene"
        or "entrezgeneid" or "mz" or "rt" or "retentiontime" or "basemean" or "aveexpr" or "logfc" or "log2foldchange" or "lfcse" or "stat"
        or "pvalue" or "pval" or "padj" or "adjpval" or "fdr" or "mean" or "average" or "total" or "sum";

    /// <summary>Whether it is the usual name of a numeric column that describes samples.</summary>
    public static bool DescribesSamples(string name) => Key(name) is "y" or "label" or "class" or "target" or "outcome" or "status" or "condition"
        or "treatment" or "batch" or "age" or "sex" or "time" or "subject" or "patient" or "pair" or "id";
}
