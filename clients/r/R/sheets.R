# The sample sheet as a list of columns, of which the first names the samples if the data frame's row names do.
as_sheet <- function(samples, sample_names) {
  if (is.atomic(samples) && is.null(dim(samples))) {
    if (is.null(names(samples)) && length(samples) != length(sample_names)) {
      refuse("A vector in `samples` needs names, or a matrix in memory and a label for each of its samples.")
    }
    return(list(sample = if (is.null(names(samples))) sample_names else names(samples), group = unname(samples)))
  }

  # Row numbers name the samples only where the matrix's columns are numbered too.
  samples <- as.data.frame(samples, optional = TRUE)
  is_numbered <- length(sample_names) > 0 && all(grepl("^X?[0-9]+$", sample_names))
  c(if (has_row_names(samples) || is_numbered) structure(list(rownames(samples)), names = ""), samples)
}

# The sheet that an object carries is in the order of its columns, and so, as in lm(), are a formula's variables that no sheet has.
own_sheet <- function(carried, sample_names, design) {
  sheet <- as.list(carried)
  for (name in setdiff(if (inherits(design, "formula")) all.vars(design), names(sheet))) {
    values <- get0(name, environment(design))
    if (is.atomic(values) && length(values) == length(sample_names)) {
      sheet[[name]] <- if (setequal(names(values), sample_names)) values[sample_names] else values
    }
  }
  if (length(sheet) > 0) c(structure(list(sample_names), names = if ("sample" %in% names(sheet)) "" else "sample"), sheet)
}

# A file cannot say that a column of digits holds categories, nor which level comes first; a data frame can.
declare_factors <- function(sheet, options) {
  design <- options[["design"]]
  in_formula <- intersect(tryCatch(all.vars(if (is.character(design)) str2lang(design) else design), error = function(fault) NULL), names(sheet))
  used <- union(in_formula, intersect(options[["covariates"]], names(sheet)))
  factors <- union(options[["factors"]], Filter(function(name) !is.numeric(sheet[[name]]), used))
  reference <- as.list(options[["reference"]])
  in_use <- TRUE
  for (name in intersect(names(options[["where"]]), names(sheet))) {
    in_use <- in_use & spell(sheet[[name]]) %in% spell(options[["where"]][[name]])
  }
  for (name in setdiff(in_formula, names(reference))) {
    if (is.factor(sheet[[name]]) && any(in_use & !is.na(sheet[[name]]))) {
      reference[[name]] <- levels(droplevels(sheet[[name]][in_use]))[1]
    }
  }

  options[["factors"]] <- factors
  options[["reference"]] <- reference
  options
}
