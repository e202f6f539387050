is_path <- function(value) is.character(value) && length(value) == 1 && is.null(names(value)) && is.null(dim(value))

# Labels or numbers as text that reads back exactly, and 100000 not as 1e+05.
spell <- function(values) {
  known <- !is.na(values)
  text <- character(length(values))
  if (is.numeric(values)) {
    numbers <- as.double(values[known])
    short <- sprintf("%.15g", numbers)
    text[known] <- ifelse(as.numeric(short) == numbers, short, sprintf("%.17g", numbers))
  } else {
    text[known] <- enc2utf8(as.character(values[known]))
  }
  text
}

has_row_names <- function(table) is.character(attr(table, "row.names"))

# Writes a data frame or a list of columns. Of a column of lists, such as msigdbr's, there is nothing to say in a cell.
write_table <- function(table, path) {
  table <- Filter(function(column) is.atomic(column) && is.null(dim(column)), as.list(table))
  cells <- Map(function(name, column) paste0("\"", gsub("\"", "\"\"", c(enc2utf8(name), spell(column)), fixed = TRUE), "\""), names(table), table)
  writeLines(do.call(paste, c(unname(cells), sep = "\t")), path, useBytes = TRUE)
  path
}

# A chip, a mean vector or a ranked list.
write_lookup <- function(pairs, title, path) {
  if (is.data.frame(pairs)) {
    return(write_table(c(if (has_row_names(pairs)) list(id = rownames(pairs)), pairs), path))
  }
  if (is.null(names(pairs))) {
    refuse("The values for `", sub("\\.rnk$", "", basename(path)), "` need the ids as their names.")
  }
  write_table(structure(list(names(pairs), unlist(pairs, use.names = FALSE)), names = c("id", title)), path)
}

holds_collections <- function(sets) {
  length(sets) > 0 && !is.null(names(sets)) && all(vapply(sets, function(set) is.list(set) && !is.null(names(set)), TRUE))
}

# A file for each collection, which takes its name from it.
write_sets <- function(sets, folder) {
  if (is.character(sets) && length(sets) > 0 && is.null(names(sets))) {
    return(path.expand(sets))
  }
  if (is.data.frame(sets)) {
    return(write_table(sets, file.path(folder, "sets")))
  }
  if (holds_collections(sets)) {
    return(unlist(Map(write_collection, sets, names(sets), file.path(folder, seq_along(sets))), use.names = FALSE))
  }
  write_collection(sets, "sets", folder)
}

write_collection <- function(sets, name, folder) {
  if (!is.list(sets) || is.null(names(sets)) || !all(nzchar(names(sets)))) {
    refuse("`sets` must be paths, a data frame, or a list of gene vectors in which every set has a name.")
  }
  if (anyDuplicated(names(sets)) > 0) {
    refuse("`sets` has two sets called '", names(sets)[anyDuplicated(names(sets))], "'.")
  }

  dir.create(folder, showWarnings = FALSE)
  path <- file.path(folder, paste0(gsub("[[:cntrl:]/\\\\:*?\"<>|]", "_", name), ".json"))
  writeLines(jsonlite::toJSON(lapply(sets, function(members) spell(unlist(members))), pretty = TRUE), path, useBytes = TRUE)
  path
}
