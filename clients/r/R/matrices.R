values_at_once <- 2^22

# The values of an object, with features in rows, and the sample sheet that it carries.
unpack_matrix <- function(object, options) {
  if (inherits(object, "DGEList")) {
    sheet <- object$samples[setdiff(names(object$samples), c("lib.size", "norm.factors"))]
    return(list(values = object$counts, sheet = sheet, transform = "counts"))
  }
  if (inherits(object, "SummarizedExperiment")) {
    sheet <- as.data.frame(SummarizedExperiment::colData(object), optional = TRUE)
    return(list(values = choose_assay(object, options[["layer"]]), sheet = sheet))
  }
  if (!is.null(options[["layer"]])) {
    refuse("`layer` applies only to a SummarizedExperiment or an h5ad file.")
  }
  if (length(dim(object)) != 2 || (is.list(object) && !is.data.frame(object))) {
    refuse("`matrix` must be a matrix, a data frame, a DGEList, a SummarizedExperiment or a path, not ", class(object)[1], ".")
  }

  values <- if (is.data.frame(object)) frame_values(as.data.frame(object), options[["id_column"]]) else object
  list(values = if (has_samples_in_rows(options[["samples_in"]])) t(as.matrix(values)) else values)
}

has_samples_in_rows <- function(samples_in) {
  if (!all(samples_in %in% choices$samples_in)) {
    refuse("`samples_in` must be \"rows\" or \"columns\".")
  }
  identical(samples_in, "rows")
}

choose_assay <- function(experiment, layer) {
  assays <- SummarizedExperiment::assayNames(experiment)
  if (!is.null(layer) && !layer %in% assays) {
    refuse("There is no assay '", layer, "'. `layer` takes ", toString(assays), ".")
  }
  SummarizedExperiment::assay(experiment, if (!is.null(layer)) layer else if ("counts" %in% assays) "counts" else 1)
}

frame_values <- function(frame, id_column) {
  if (!is.null(id_column) && !id_column %in% names(frame)) {
    refuse("The matrix has no column '", id_column, "' for `id_column`.")
  }

  holds_numbers <- vapply(frame, function(column) is.numeric(column) || all(is.na(column)), TRUE)
  id_place <- if (!is.null(id_column)) match(id_column, names(frame)) else if (!has_row_names(frame) && isFALSE(holds_numbers[1])) 1
  kept <- setdiff(seq_along(frame), id_place)
  for (column in kept[!holds_numbers[kept]]) {
    refuse("The matrix's column '", names(frame)[column], "' does not hold numbers. Drop it, or name it in `id_column` if it holds the ids.")
  }

  ids <- if (is.null(id_place)) rownames(frame) else spell(frame[[id_place]])
  matrix(as.double(unlist(frame[kept], use.names = FALSE)), nrow(frame), dimnames = list(ids, names(frame)[kept]))
}

names_or_numbers <- function(names, count) spell(if (is.null(names)) seq_len(count) else names)

# The program's binary layout, so that nothing is rounded. A sparse matrix is made dense a few rows at a time.
write_matrix <- function(values, path) {
  file <- file(path, "wb")
  on.exit(close(file))
  writeBin(c(as.raw(0), charToRaw("WMEAN"), as.raw(0:1)), file)
  writeBin(as.integer(dim(values)), file, endian = "little")
  writeBin(c(names_or_numbers(colnames(values), ncol(values)), names_or_numbers(rownames(values), nrow(values))), file, useBytes = TRUE)
  for (rows in split(seq_len(nrow(values)), as.integer(seq_len(nrow(values)) * (ncol(values) / values_at_once)))) {
    block <- as.matrix(values[rows, , drop = FALSE])
    if (!is.numeric(block)) {
      refuse("The matrix holds ", typeof(block), " values, not numbers.")
    }
    writeBin(as.double(t(block)), file, endian = "little")
  }
  path
}
