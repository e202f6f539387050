# Writes human-genes.tsv.gz from Debian's r-bioc-org.hs.eg.db. In this folder: Rscript make-human-genes.R
# A line holds an Entrez id, its symbol, its Ensembl ids and its other symbols. No name stands for two genes.
suppressPackageStartupMessages(library(org.Hs.eg.db))

query <- function(sql) DBI::dbGetQuery(org.Hs.eg_dbconn(), sql)

genes <- query("SELECT _id AS key, CAST(gene_id AS INTEGER) AS entrez, symbol, gene_name AS name, gene_type AS type
                FROM genes JOIN gene_info USING (_id) LEFT JOIN genetype USING (_id)")
genes <- genes[!genes$type %in% "biological-region", ]

# Where genes share a name, it goes to the best known: no read-through, protein-coding, named, oldest.
genes <- genes[order(
  grepl("readthrough", genes$name), !genes$type %in% "protein-coding", grepl("^LOC[0-9]", genes$symbol), genes$entrez
), ]
genes <- genes[!duplicated(toupper(genes$symbol)), ]

ensembl <- query("SELECT _id AS key, ensembl_id AS id FROM ensembl")
ensembl <- ensembl[ensembl$key %in% genes$key & grepl("^ENSG[0-9]{11}$", ensembl$id), ]
ensembl <- ensembl[order(match(ensembl$key, genes$key)), ]
ensembl <- ensembl[!duplicated(ensembl$id), ]

aliases <- unique(query("SELECT _id AS key, alias_symbol AS id FROM alias"))

# The HGNC, and so most gene sets, write MT-CO1 where NCBI lists COX1 and MTCO1.
mitochondrial <- query("SELECT _id AS key FROM chromosomes WHERE chromosome = 'MT'")$key
hyphenated <- aliases[aliases$key %in% mitochondrial & grepl("^MT[A-Z]", aliases$id), ]
hyphenated$id <- sub("^MT", "MT-", hyphenated$id)
aliases <- unique(rbind(aliases, hyphenated))

spelling <- toupper(aliases$id)
is_shared <- spelling %in% spelling[duplicated(spelling)] | spelling %in% toupper(genes$symbol)
aliases <- aliases[!is_shared & grepl("^[A-Z][A-Za-z0-9.-]+$", aliases$id), ]

genes <- genes[order(genes$entrez), ]
listed <- function(names) {
  by_gene <- split(names$id, factor(names$key, levels = genes$key))
  vapply(by_gene, function(ids) paste(sort(ids, method = "radix"), collapse = ","), "")
}

about <- metadata(org.Hs.eg.db)
date <- as.Date(about$value[about$name == "EGSOURCEDATE"], "%Y-%b%d")
output <- gzfile("human-genes.tsv.gz", "wb", compression = 9)
writeLines(c(
  sprintf("# org.Hs.eg.db %s, Entrez Gene of %s", packageVersion("org.Hs.eg.db"), date),
  "# Derived from Marc Carlson's Bioconductor package (Artistic-2.0), which draws on NCBI Gene and Ensembl.",
  paste(genes$entrez, genes$symbol, listed(ensembl), listed(aliases), sep = "\t")
), output)
close(output)
