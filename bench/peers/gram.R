# Prints the median seconds of OpenBLAS's dsyrk on a features x samples matrix, in the faster of its two layouts.
size <- as.integer(commandArgs(trailingOnly = TRUE))
options(matprod = "blas") # no scan for NaN
x <- matrix(rnorm(size[1] * size[2]), size[1])
transposed <- t(x)
seconds <- function(work) {
  median(replicate(if (size[2] > 200) 3 else 41, {
    start <- Sys.time()
    work()
    as.numeric(Sys.time() - start, units = "secs")
  }))
}
cat(min(seconds(function() crossprod(x)), seconds(function() tcrossprod(transposed))), "\n")
