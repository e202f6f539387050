# The sizes of l2n, l2d, bs and cq at 30 + 50 x 1,000 under compound symmetry, from one Gram matrix a replicate.
replicates <- as.integer(commandArgs(trailingOnly = TRUE)[1])
sizes <- c(30, 50)
p <- 1000
rho <- 0.5
total <- sum(sizes)
v <- total - 2
group <- rep(1:2, sizes)
members <- split(seq_len(total), group)
averaging <- outer(group, group, "==") / sizes[group]
contrast <- c(1, -1)[group] / sizes[group]
h <- prod(sizes) / total
options(matprod = "blas")
set.seed(1)

p_values <- function() {
  raw <- tcrossprod(sqrt(1 - rho) * matrix(rnorm(total * p), total) + sqrt(rho) * rnorm(total))
  between <- h * sum(contrast * raw %*% contrast)
  gram <- raw - averaging %*% raw
  gram <- gram - gram %*% averaging

  trace <- sum(diag(gram)) / v
  trace2 <- sum(gram^2) / v^2
  square <- v^2 * (trace2 - trace^2 / v) / ((v - 1) * (v + 2))
  squared <- v * ((v + 1) * trace^2 - 2 * trace2) / ((v - 1) * (v + 2))

  n <- sizes
  own <- sapply(members, function(i) sum(diag(gram)[i])) / (n - 1)
  own2 <- sapply(members, function(i) sum(gram[i, i]^2)) / (n - 1)^2
  fourth <- sapply(members, function(i) sum(diag(gram)[i]^2)) / (n - 1)
  factor <- (n - 1) / (n * (n - 2) * (n - 3))
  robust <- factor * ((n - 1) * (n - 2) * own2 + own^2 - n * fourth)
  robust_squared <- sum((n - 1) / v * factor * (2 * own2 + (n^2 - 3 * n + 1) * own^2 - n * fourth))
  kurtosis <- (n * (n + 1) * fourth - (n - 1)^2 * (2 * own2 + own^2)) / ((n - 2) * (n - 3))
  half <- sum((n - 1) / v * robust) + sum((rev(n) / total)^2 * kurtosis / n) / 2
  cross <- sum(gram[members[[1]], members[[2]]]^2) / prod(n - 1)

  c(
    l2n = pchisq(between * trace / square, squared / square, lower.tail = FALSE),
    l2d = pchisq(between * trace / half, robust_squared / half, lower.tail = FALSE),
    bs = pnorm((between - trace) / sqrt(2 * square * (1 + 1 / v)), lower.tail = FALSE),
    cq = pnorm((between / h - sum(own / n)) / sqrt(sum(2 * robust / (n * (n - 1))) + 4 * cross / prod(n)), lower.tail = FALSE)
  )
}

print(rowMeans(replicate(replicates, p_values()) <= 0.05))
