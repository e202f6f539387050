# From gzipped counts with Ensembl ids to sets of symbols: counts.R write|test COUNTS SETS
suppressPackageStartupMessages({
  library(edgeR)
  library(org.Hs.eg.db)
})
arguments <- commandArgs(trailingOnly = TRUE)
group <- rep(0:1, each = 36)

if (arguments[1] == "write") {
  # Some 20,000 of the 60,000 genes pass the filter, as in a tissue. The ids that have no symbol are mostly silent.
  set.seed(1)
  known <- keys(org.Hs.eg.db, "ENSEMBL")
  ids <- c(known, sprintf("ENSG%011d", 900000 + seq_len(60000 - length(known))))
  level <- exp(rnorm(60000, ifelse(ids %in% known, 2.5, -2), 3))
  change <- outer(ifelse(seq_along(ids) %% 20 == 0, 1.4, 1), group, `^`)
  counts <- matrix(rnbinom(60000 * 72, mu = outer(pmin(level, 1e5), runif(72, 0.6, 1.4)) * change, size = 10), 60000)
  colnames(counts) <- sprintf("s%04d", 0:71)
  data.table::fwrite(data.frame(gene = paste0(ids, ".", sample(9, 60000, TRUE)), counts)[order(ids), ], arguments[2], sep = "\t")
  symbols <- unique(na.omit(mapIds(org.Hs.eg.db, known[level[seq_along(known)] > 5], "SYMBOL", "ENSEMBL")))
  sets <- vapply(15 * (501 / 15)^runif(5000), function(size) paste(sample(symbols, size), collapse = "\t"), "")
  writeLines(paste0("set", seq_along(sets), "\trandom\t", sets), arguments[3])
} else {
  table <- data.table::fread(cmd = paste("gzip -dc", shQuote(arguments[2])), nThread = parallel::detectCores())
  counts <- as.matrix(table[, -1])
  kept <- filterByExpr(counts, group = group)
  x <- cpm(calcNormFactors(DGEList(counts[kept, ])), log = TRUE)
  symbols <- mapIds(org.Hs.eg.db, sub("[.].*", "", table[[1]][kept]), "SYMBOL", "ENSEMBL")
  members <- lapply(strsplit(readLines(arguments[3]), "\t", fixed = TRUE), `[`, -(1:2))
  rows <- match(unlist(members), symbols)
  index <- split(rows[!is.na(rows)], rep(seq_along(members), lengths(members))[!is.na(rows)])
  write.table(camera(x, index[lengths(index) >= 10], cbind(1, group)), sep = "\t")
}
