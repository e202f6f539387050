set.seed(1)
values <- matrix(rnorm(12000, 8), 1000, dimnames = list(paste0("g", 1:1000), paste0("s", 1:12)))
values[1:20, 1:6] <- values[1:20, 1:6] + 1
counts <- array(rpois(12000, 2^values), dim(values), dimnames(values))
sheet <- data.frame(sample = colnames(values), group = rep(c("ill", "well"), each = 6), batch = rep(1:3, 4))
sets <- list(changed = paste0("g", 1:20), other = paste0("g", 21:60))

skip_without_tool <- function() skip_if(inherits(try(find_tool(), silent = TRUE), "try-error"), "the widemean program is missing")

# What the command prints for the study, from text files with every digit.
from_files <- function(command, ..., matrix = values) {
  paths <- tempfile(c("matrix", "samples"))
  write.table(array(sprintf("%.17g", matrix), dim(matrix), dimnames(matrix)), paths[1], quote = FALSE, sep = "\t")
  write.csv(sheet, paths[2], row.names = FALSE)
  gmt <- file.path(tempdir(), "sets.gmt")
  writeLines(paste0(names(sets), "\t\t", vapply(sets, paste, "", collapse = "\t")), gmt)
  output <- processx::run(find_tool(), c(command, paths[1], "--samples", paths[2], if (command %in% c("enrich", "screen")) c("--sets", gmt), ...))
  read.delim(text = output$stdout)
}

expect_same_numbers <- function(actual, expected) {
  expect_identical(names(actual), names(expected))
  numbers <- names(Filter(is.numeric, expected))
  expect_equal(as.list(actual)[numbers], as.list(expected)[numbers], tolerance = 0)
}
