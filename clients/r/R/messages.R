bad_input <- 2
flags <- c("one_sample", "ignore_case", "aliases", "reorder", "unequal_spreads")
choices <- list(
  transform = c("none", "log2", "log-cpm", "counts", "auto"),
  missing = c("drop", "mean", "error"),
  samples_in = c("rows", "columns"),
  rank = c("change", "direction"),
  method = c("rotation", "rotation-bf", "all"),
  permutations = "auto"
)

fail <- function(class, message) stop(errorCondition(message, class = class))

refuse <- function(...) fail(c("widemean_input_error", "widemean_error"), paste0(...))

# Raises the program's warnings and error as conditions, and gives its other lines, which say what was compared.
signal_messages <- function(lines, status) {
  for (line in lines[startsWith(lines, "warning: ")]) {
    warning(warningCondition(respell(sub("^warning: ", "", line)), class = "widemean_warning"))
  }

  heading <- paste(lines[!grepl("^(warning|error): ", lines)], collapse = "\n")
  error <- respell(paste(gsub("^error: | See --help\\.$", "", lines[startsWith(lines, "error: ")]), collapse = " "))
  if (status == bad_input) {
    refuse(error)
  } else if (status != 0) {
    fail("widemean_error", if (nzchar(error)) error else sprintf("widemean ended with status %d. %s", status, heading))
  }
  heading
}

# Writes --min-size as `min_size`, and --transform counts as `transform = "counts"`. Users' own text stands in quotes, and is passed over.
respell <- function(message) {
  pattern <- "(?<!\\w)'[^']*'(?!\\w)(*SKIP)(*FAIL)|(?<![\\w-])--[a-z]+(-[a-z]+)*(?![\\w-])( ([A-Z][A-Z:=]+|[a-z0-9]+(-[a-z]+)*)\\b)?"
  found <- gregexpr(pattern, message, perl = TRUE)
  regmatches(message, found) <- list(vapply(strsplit(regmatches(message, found)[[1]], " ", fixed = TRUE), respell_mention, ""))
  message
}

respell_mention <- function(words) {
  name <- chartr("-", "_", substring(words[1], 3))
  value <- words[-1]
  if (any(value %in% choices[[name]])) {
    sprintf("`%s = \"%s\"`", name, value)
  } else if (any(grepl("^[A-Z0-9:=]+$", value))) {
    sprintf("`%s = %s`", name, value)
  } else {
    paste(c(sprintf(if (name %in% flags) "`%s = TRUE`" else "`%s`", name), value), collapse = " ")
  }
}
