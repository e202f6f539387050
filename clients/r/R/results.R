text_columns <- c("comparison", "collection", "set", "description", "method", "direction", "drivers", "lead", "gene", "symbol", "details")
whole_columns <- c("size", "listed", "features")

read_results <- function(path) {
  table <- utils::read.delim(path, colClasses = "character", na.strings = character(), check.names = FALSE, encoding = "UTF-8")
  table[] <- Map(read_column, table, names(table))
  table
}

read_column <- function(cells, name) {
  if (name %in% text_columns) {
    # The TSV guards names such as "-x" against spreadsheets with an apostrophe.
    return(sub("^'(\\s*[=+@-])", "\\1", cells))
  }

  # A p-value below the range of a double becomes the smallest one, never 0; log10_p holds its size.
  values <- as.numeric(replace(cells, cells == "NA", NA))
  values[which(values == 0 & grepl("e-", cells, ignore.case = TRUE))] <- 2^-1074
  if (name %in% whole_columns) as.integer(values) else values
}
