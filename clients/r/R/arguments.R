path_options <- c("samples", "chip", "mean", "report", "skipped", "figures")

# Turns a call's data and options into a command line, and writes into the folder the files that it names.
to_arguments <- function(matrix, options, folder) {
  sheet <- NULL
  sample_names <- NULL
  if (is_path(matrix)) {
    path <- path.expand(matrix)
  } else if (is.numeric(matrix) && length(dim(matrix)) < 2) {
    path <- write_lookup(matrix, "score", file.path(folder, "matrix.rnk"))
  } else {
    unpacked <- unpack_matrix(matrix, options)
    path <- write_matrix(unpacked$values, file.path(folder, "matrix"))
    sample_names <- names_or_numbers(colnames(unpacked$values), ncol(unpacked$values))
    options[c("layer", "id_column", "samples_in")] <- NULL
    options[["transform"]] <- c(options[["transform"]], unpacked$transform)[1]
    sheet <- if (is.null(options[["samples"]])) own_sheet(unpacked$sheet, sample_names, options[["design"]])
  }

  if (!is.null(options[["samples"]]) && !is_path(options[["samples"]])) {
    sheet <- as_sheet(options[["samples"]], sample_names)
  }
  if (!is.null(sheet)) {
    options <- declare_factors(sheet, options)
    options[["samples"]] <- write_table(sheet, file.path(folder, "samples"))
  }

  c(unlist(Map(to_option, names(options), options, folder), use.names = FALSE), "--", path)
}

to_option <- function(name, value, folder) {
  option <- paste0("--", chartr("_", "-", name))
  if (name %in% flags) {
    return(if (isTRUE(as.logical(value))) option)
  }
  if (length(value) == 0 && name != "sets") {
    return(NULL)
  }
  paste0(option, "=", if (name %in% path_options && is_path(value)) path.expand(value) else to_words(name, value, folder))
}

# What follows each use of an option.
to_words <- function(name, value, folder) {
  if (inherits(value, "formula")) {
    return(deparse1(if (name == "test") value[[length(value)]] else value))
  }

  switch(name,
    design = if (is_path(value)) value else refuse("`design` takes a formula, such as ~ batch + group, and not its model matrix."),
    sets = write_sets(value, folder),
    chip = write_lookup(value, "gene", file.path(folder, name)),
    mean = write_lookup(value, "mean", file.path(folder, name)),
    where = ,
    reference = named_values(value, name),
    contrast = vapply(contrast_rows(value), function(row) join(named_values(row, name)), ""),
    compare = vapply(if (is.list(value)) value else list(value), join, ""),
    if (is_path(value)) value else join(value)
  )
}

named_values <- function(values, option) {
  if (is.null(names(values)) || !all(nzchar(names(values))) || any(lengths(values) == 0)) {
    refuse("Every entry of `", option, "` needs a name and a value.")
  }
  unlist(Map(function(name, value) paste0(name, "=", spell(value)), names(values), values), use.names = FALSE)
}

# As limma's makeContrasts() gives them, a matrix has a contrast in each column.
contrast_rows <- function(contrast) {
  if (is.matrix(contrast)) asplit(contrast, 2) else if (is.list(contrast) && any(lengths(contrast) > 1)) contrast else list(contrast)
}

join <- function(items) {
  items <- spell(items)
  paste(ifelse(grepl(",", items, fixed = TRUE) & length(items) > 1, paste0("\"", items, "\""), items), collapse = ",")
}
