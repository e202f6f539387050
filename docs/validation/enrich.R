# Holds enrich against limma's camera and over-representation on fourteen disease studies, and prints Markdown tables.
#   Rscript docs/validation/enrich.R WIDEMEAN BENCHMARK-FOLDER [shuffled] [random] [planted] [ranks]
# It needs Debian's r-bioc-edger and r-cran-data.table.
suppressPackageStartupMessages({
  library(data.table)
  library(edgeR)
})

arguments <- commandArgs(trailingOnly = TRUE)
tool <- arguments[1]
folder <- arguments[2]
parts <- if (length(arguments) > 2) arguments[-(1:2)] else c("shuffled", "random", "planted", "ranks")
shuffles_of_study <- 20
plantings_of_study <- 6
random_sets_of_study <- 2000

studies <- fread(file.path(folder, "studies.tsv"))
kegg_lines <- strsplit(readLines(file.path(folder, "kegg_2011.entrez.gmt.gz")), "\t")
kegg <- setNames(lapply(kegg_lines, function(cells) unique(cells[-(1:2)])), vapply(kegg_lines, `[`, "", 1))

read_study <- function(name) {
  path <- file.path(folder, paste0(name, ".tsv.gz"))
  table <- fread(cmd = paste("gzip -dc", shQuote(path)))
  sheet <- fread(file.path(folder, paste0(name, ".samples.tsv")), colClasses = "character")
  values <- as.matrix(table[, sheet$sample, with = FALSE])
  rownames(values) <- table[[1]]
  if (all(values == round(values))) {
    kept <- DGEList(values[filterByExpr(values, group = sheet$group), ])
    values <- cpm(calcNormFactors(kept), log = TRUE)
  }
  sets <- lapply(kegg, intersect, rownames(values))
  list(path = path, values = values, sheet = sheet, sets = sets[lengths(sets) %in% 10:500], paired = studies[study == name, paired])
}

written <- function(name, write) {
  path <- file.path(tempdir(), name)
  write(path)
  path
}

run_enrich <- function(study, options = NULL) {
  if (is.null(study$path)) {
    study$path <- written("matrix.tsv", function(path) fwrite(as.data.table(round(study$values, 4), keep.rownames = "gene"), path, sep = "\t"))
  }
  sheet <- written("samples.tsv", function(path) fwrite(study$sheet, path, sep = "\t"))
  sets <- written("sets.gmt", function(path) writeLines(paste(names(study$sets), "na", vapply(study$sets, paste, "", collapse = "\t"), sep = "\t"), path))
  words <- c("enrich", study$path, "--samples", sheet, "--sets", sets, "--compare", "case,control", if (study$paired) c("--pair", "subject"), options)
  result <- fread(text = system2(tool, shQuote(words), stdout = TRUE, stderr = FALSE), sep = "\t")
  result$p_value[match(names(study$sets), result$set)]
}

# A column of p-values for each test. Over-representation takes the first 5% of genes by limma's moderated t.
run_all <- function(study) {
  is_case <- study$sheet$group == "case"
  design <- if (study$paired) model.matrix(~ study$sheet$subject + is_case) else model.matrix(~ is_case)
  index <- lapply(study$sets, match, rownames(study$values))
  by_camera <- function(correlation) camera(study$values, index, design, inter.gene.cor = correlation, sort = FALSE)$PValue
  p_of_genes <- eBayes(lmFit(study$values, design))$p.value[, ncol(design)]
  is_top <- p_of_genes <= quantile(p_of_genes, 0.05)
  shared <- vapply(index, function(genes) sum(is_top[genes]), 0)
  cbind(
    "`enrich`" = run_enrich(study),
    "`enrich --weights specific`" = run_enrich(study, c("--weights", "specific")),
    "`camera`, default" = by_camera(0.01),
    "`camera`, estimated correlation" = by_camera(NA),
    "over-representation" = phyper(shared - 1, sum(is_top), sum(!is_top), lengths(index), lower.tail = FALSE)
  )
}

hits <- function(p_values) apply(p_values, 2, p.adjust, "BH") <= 0.05

shuffle_labels <- function(study) {
  within <- if (study$paired) study$sheet$subject else rep(1, nrow(study$sheet))
  study$sheet$group <- ave(study$sheet$group, within, FUN = sample)
  study
}

# Two random groups of the study's residuals, which keep its correlations and have no difference.
draw_groups <- function(study, size) {
  residuals <- removeBatchEffect(study$values, study$sheet$group)
  study$values <- residuals[, sample(ncol(residuals), 2 * size)]
  study$sheet <- data.table(sample = colnames(study$values), group = rep(c("case", "control"), each = size))
  study$path <- NULL
  study$paired <- FALSE
  study
}

# Half the genes of eight sets move one way, and a tenth of all other genes either way.
plant <- function(study, deviations) {
  study$changed <- sample(names(study$sets), 8)
  shift <- setNames(sample(c(-1, 0, 1), nrow(study$values), TRUE, c(0.05, 0.9, 0.05)), rownames(study$values))
  for (genes in study$sets[study$changed]) {
    shift[sample(genes, length(genes) / 2)] <- sample(c(-1, 1), 1)
  }
  study$values <- study$values + outer(deviations * shift * apply(study$values, 1, sd), study$sheet$group == "case")
  study
}

# A set that shares over a tenth of its genes with the changed ones has changed too, and counts neither way.
score_planting <- function(study) {
  found <- hits(run_all(study))
  planted <- unlist(study$sets[study$changed])
  is_unchanged <- vapply(study$sets, function(genes) mean(genes %in% planted) <= 0.1, TRUE)
  rbind(colMeans(found[names(study$sets) %in% study$changed, ]), colSums(found[is_unchanged, ]))
}

print_table <- function(first, cells) {
  line <- function(words) cat("|", paste(words, collapse = " | "), "|\n")
  line(c(first, colnames(cells)))
  cat("|", strrep("---|", ncol(cells) + 1), "\n", sep = "")
  for (row in rownames(cells)) line(c(row, cells[row, ]))
  cat("\n")
}

percent <- function(shares) setNames(sprintf("%.1f%%", 100 * shares), names(shares))
all_studies <- lapply(studies$study, read_study)
large_enough <- function(size) Filter(function(study) ncol(study$values) >= 2 * size, all_studies)

if ("shuffled" %in% parts) {
  set.seed(1)
  any_hit <- function(chosen, make) {
    do.call(rbind, lapply(rep(chosen, each = shuffles_of_study), function(study) colSums(hits(run_all(make(study)))) > 0))
  }
  runs <- list(
    "All samples" = any_hit(all_studies, shuffle_labels),
    "3 + 3" = any_hit(all_studies, function(study) draw_groups(study, 3)),
    "10 + 10" = any_hit(large_enough(10), function(study) draw_groups(study, 10))
  )
  names(runs) <- sprintf("%s, %d runs", names(runs), vapply(runs, nrow, 0L))
  print_table("Runs with a false set", sapply(runs, function(outcomes) percent(colMeans(outcomes))))
}

if ("random" %in% parts) {
  set.seed(2)
  p_values <- lapply(all_studies, function(study) {
    sizes <- sample(lengths(study$sets), random_sets_of_study, TRUE)
    study$sets <- setNames(lapply(sizes, function(size) sample(rownames(study$values), size)), paste0("random", seq_along(sizes)))
    run_all(study)
  })
  pooled <- do.call(rbind, p_values)
  worst <- apply(sapply(p_values, function(study) colMeans(study <= 0.05)), 1, max)
  cells <- cbind("At 5%" = percent(colMeans(pooled <= 0.05)), "In the worst study" = percent(worst), "At 1%" = percent(colMeans(pooled <= 0.01)))
  print_table("Random sets that pass", cells)
}

if ("planted" %in% parts) {
  set.seed(3)
  score <- function(size, deviations) {
    scores <- lapply(rep(large_enough(size), each = plantings_of_study), function(study) score_planting(plant(draw_groups(study, size), deviations)))
    means <- Reduce(`+`, scores) / length(scores)
    cells <- cbind(percent(means[1, ]), sprintf("%.1f", means[2, ]))
    colnames(cells) <- sprintf("%s, %d + %d", c("Found", "False"), size, size)
    cells
  }
  print_table("Sets changed on purpose", cbind(score(3, 2.5), score(10, 1.2)))
}

if ("ranks" %in% parts) {
  places <- t(mapply(function(study, target) {
    100 * apply(run_all(study), 2, rank)[startsWith(names(study$sets), target), ] / length(study$sets)
  }, all_studies, studies$target))
  places <- cbind(places, "PADOG, published" = studies$padog, "GSEA, published" = studies$gsea)
  rownames(places) <- paste(studies$disease, studies$study)
  places <- rbind(places, Mean = colMeans(places), Median = apply(places, 2, median))
  print_table("Place of the disease's pathway, in % of the list", round(places, 1))
}
