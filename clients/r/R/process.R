milliseconds_to_stop <- 10000

find_tool <- function() {
  named <- getOption("widemean.tool", Sys.getenv("WIDEMEAN_TOOL"))
  tool <- if (nzchar(named)) path.expand(named) else Sys.which("widemean")
  if (!file.exists(tool) || dir.exists(tool)) {
    fail("widemean_error", paste0(
      "The widemean program is not ", if (nzchar(named)) paste("at", named) else "on the PATH",
      ". Unpack the archive for this platform, and name the program in it with options(widemean.tool = \"...\")."
    ))
  }
  tool
}

run_tool <- function(arguments, folder) {
  output <- file.path(folder, "output")
  messages <- file.path(folder, "messages")
  process <- processx::process$new(find_tool(), enc2utf8(arguments), stdout = output, stderr = messages)
  on.exit(stop_tool(process))
  process$wait()
  list(status = process$get_exit_status(), output = output, messages = readLines(messages, encoding = "UTF-8", warn = FALSE))
}

# The program is asked first, so that it can cancel its job on a cluster.
stop_tool <- function(process) {
  if (process$is_alive()) {
    on.exit(process$kill())
    process$interrupt()
    process$wait(milliseconds_to_stop)
  }
}
