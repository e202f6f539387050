# Writes model-matrices.tsv: a made-up sheet, and the columns that R's model.matrix gives for some formulas on it.
#   Rscript model-matrices.R > model-matrices.tsv
library(splines)
set.seed(1)
sheet <- data.frame(
  subject = rep(sprintf("p%d", 1:8), each = 3), arm = rep(c("a", "b"), c(9, 15)), time = rep(c("t0", "t1", "t2"), 8),
  site = sample(c("x", "y", "z"), 24, TRUE), dose = round(runif(24, 1, 9), 1), age = round(rnorm(24, 50, 10), 1),
  "body mass" = round(rnorm(24, 70, 9), 1), run = sample(1:3, 24, TRUE), check.names = FALSE
)
formulas <- c(
  "~ arm", "~ 0 + arm", "~ site + arm", "~ arm * time", "~ subject + arm * time", "~ arm * dose", "~ arm:dose", "~ dose * age - 1",
  "~ (site + arm) * dose", "~ arm * time * dose - arm:time:dose", "~ `body mass` + time", "~ age + ns(dose, 3)",
  "~ arm * ns(dose, df = 2)", "~ 0 + ns(age, 4)", "~ arm / dose", "~ (arm + dose + age)^2", "~ factor(run) + arm", "~ arm:time"
)
line <- function(...) cat(paste(c(...), collapse = "\t"), "\n", sep = "")
for (name in names(sheet)) line("sheet", name, sheet[[name]])
for (text in formulas) {
  columns <- model.matrix(as.formula(text), sheet)
  labels <- c("1", attr(terms(as.formula(text)), "term.labels"))[attr(columns, "assign") + 1]
  for (column in seq_along(labels)) line(text, labels[column], signif(columns[, column], 13))
}
