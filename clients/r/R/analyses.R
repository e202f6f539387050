common_options <- c(
  "samples", "group", "compare", "where", "pair", "one_sample", "mean", "trait", "covariates", "contrast", "design", "test", "factors", "reference",
  "unequal_spreads", "missing", "transform", "id_column", "samples_in", "sheet", "layer", "pseudobulk", "report", "figures", "seed", "threads", "cluster"
)
set_options <- c("sets", "chip", "collapse", "ignore_case", "aliases", "min_size", "max_size", "skipped")
method_options <- c("method", "permutations", "lag", "reorder", "max_factors", "ridge", "shuffles")
known_options <- list(
  enrich = c(common_options, set_options, "rank", "weights", "permutations"),
  screen = c(common_options, set_options, method_options),
  test = c(common_options, method_options, "draws"),
  genes = c(common_options, "chip")
)

enrich <- function(matrix, sets, samples = NULL, compare = NULL, where = NULL, design = NULL, ...) {
  analyse("enrich", matrix, list(sets = sets, samples = samples, compare = compare, where = where, design = design, ...))
}

screen <- function(matrix, sets, samples = NULL, compare = NULL, where = NULL, design = NULL, ...) {
  analyse("screen", matrix, list(sets = sets, samples = samples, compare = compare, where = where, design = design, ...))
}

test <- function(matrix, samples = NULL, compare = NULL, where = NULL, design = NULL, ...) {
  analyse("test", matrix, list(samples = samples, compare = compare, where = where, design = design, ...))
}

genes <- function(matrix, samples = NULL, compare = NULL, where = NULL, design = NULL, ...) {
  analyse("genes", matrix, list(samples = samples, compare = compare, where = where, design = design, ...))
}

analyse <- function(command, matrix, options) {
  known <- known_options[[command]]
  for (name in setdiff(names(options), known)) {
    distances <- utils::adist(name, known)
    advice <- if (nzchar(name) && min(distances) <= 2) sprintf(" Did you mean `%s`?", known[which.min(distances)]) else ""
    refuse(command, "() has no ", if (nzchar(name)) sprintf("argument `%s`.", name) else "further unnamed argument.", advice)
  }

  folder <- tempfile("widemean-")
  dir.create(folder)
  on.exit(unlink(folder, recursive = TRUE))
  run <- run_tool(c(command, "--format", "tsv", to_arguments(matrix, Filter(Negate(is.null), options), folder)), folder)
  heading <- signal_messages(gsub(file.path(folder, ""), "", run$messages, fixed = TRUE), run$status)
  structure(read_results(run$output), design = heading)
}
