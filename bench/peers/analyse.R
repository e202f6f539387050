# What an R user runs on the same files: analyse.R gram|fry|camera|mroast MATRIX [SETS]
arguments <- commandArgs(trailingOnly = TRUE)
table <- data.table::fread(arguments[2], nThread = parallel::detectCores())
x <- as.matrix(table[, -1])

if (arguments[1] == "gram") {
  cat(sum(crossprod(x)), "\n")
} else {
  members <- lapply(strsplit(readLines(arguments[3]), "\t", fixed = TRUE), `[`, -(1:2))
  # One match for all sets: limma's ids2indices would take longer than the tests.
  index <- split(match(unlist(members), table[[1]]), rep(seq_along(members), lengths(members)))
  design <- cbind(1, rep(0:1, each = ncol(x) / 2))
  result <- switch(arguments[1],
    fry = limma::fry(x, index, design),
    camera = limma::camera(x, index, design),
    mroast = limma::mroast(x, index, design, nrot = 999)
  )
  write.table(result, sep = "\t")
}
