skip_without_tool()

test_that("each analysis gives the command's table, to the last bit", {
  expect_same_numbers(enrich(values, sets, sheet, c("well", "ill")), from_files("enrich", "--compare", "well,ill"))
  expect_same_numbers(screen(values, sets, sheet, permutations = 99, seed = 1e5), from_files("screen", "--permutations", "99", "--seed", "100000"))
  expect_same_numbers(genes(values, sheet, where = list(batch = c(1, 3))), from_files("genes", "--where", "batch=1", "--where", "batch=3"))
  expect_same_numbers(test(values, sheet, method = c("l2n", "rotation")), from_files("test", "--method", "l2n,rotation"))
})

test_that("a matrix and its samples come in any form", {
  expected <- from_files("test")
  expect_same_numbers(test(data.frame(gene = rownames(values), values, row.names = NULL), sheet[12:1, ]), expected)
  expect_same_numbers(test(as.data.frame(values), data.frame(sheet[-1], row.names = sheet$sample)[12:1, ]), expected)
  expect_same_numbers(test(t(values), factor(sheet$group), samples_in = "rows"), expected)
  expect_same_numbers(test(values, rev(structure(sheet$group, names = sheet$sample)), contrast = NULL), expected)
  expect_equal(test(unname(values), sheet[12:1, -1])$log10_p, expected$log10_p)
})

test_that("Bioconductor's objects bring their samples", {
  skip_if_not_installed("edgeR")
  skip_if_not_installed("SummarizedExperiment")
  expect_same_numbers(test(edgeR::DGEList(counts, group = sheet$group)), from_files("test", "--transform", "counts", matrix = counts))

  experiment <- SummarizedExperiment::SummarizedExperiment(list(logs = values, counts = counts), colData = sheet)
  expect_warning(found <- enrich(experiment, sets), "counts", class = "widemean_warning")
  expect_same_numbers(found, from_files("enrich", matrix = counts))
  expect_same_numbers(test(experiment, layer = "logs"), from_files("test"))
  expect_error(test(experiment, layer = "tpm"), "logs, counts", class = "widemean_input_error")
})

test_that("a formula means what it means to lm()", {
  group <- factor(sheet$group, c("well", "ill"))
  batch <- factor(sheet$batch)
  expected <- coef(lm(t(values) ~ batch + group))["groupill", ]
  in_environment <- genes(values, design = ~ batch + group)
  expect_equal(in_environment$log_fold_change, unname(expected[in_environment$gene]))
  expect_same_numbers(genes(values, data.frame(sheet[1], group, batch), design = ~ group + batch, test = ~group), in_environment)
})

test_that("collections, chips, contrasts and ranked lists pass", {
  probes <- structure(values, dimnames = list(paste0("p", 1:1000), colnames(values)))
  chip <- structure(rownames(values), names = rownames(probes))
  found <- suppressWarnings(enrich(probes, list(mine = sets, `a/b` = sets[2]), sheet, chip = chip))
  expect_setequal(paste(found$collection, found$set), c("mine changed", "mine other", "a_b other"))
  expect_same_numbers(test(values, sheet, contrast = cbind(c(ill = 1, well = -1))), from_files("test", "--contrast", "ill=1,well=-1"))
  expect_warning(ranked <- enrich(rowMeans(values[, 1:6]) - rowMeans(values[, 7:12]), stack(sets)), "ranked list")
  expect_identical(ranked[1, c("set", "direction", "p_samples")], data.frame(set = "changed", direction = "up", p_samples = NA_real_), ignore_attr = TRUE)
})

test_that("names stay text", {
  odd <- c("007", "NA", "-x", "=1+1", "a \"b\"", "\u03b2", "#c")
  rownames(values)[seq_along(odd)] <- odd
  labels <- rep(c("a, b", "\u00e9"), each = 6)
  expect_setequal(genes(values, labels, unique(labels))$gene, rownames(values))
})

test_that("messages are conditions, in R's spelling", {
  expect_warning(test(counts, sheet), "`transform = \"counts\"`", fixed = TRUE, class = "widemean_warning")
  expect_error(enrich(values, sets, sheet, min_size = 100), "`min_size` or `max_size`", fixed = TRUE, class = "widemean_input_error")
  expect_error(test(values, sheet, c("--lag", "well")), "'--lag'", fixed = TRUE)
  expect_error(test(replace(values, 2, Inf), sheet), "^matrix: the value of 'g2' in 's1' is infinite")
  expect_error(test(values, sheet, covariate = "batch"), "Did you mean `covariates`?", fixed = TRUE)
  expect_error(test(data.frame(values, note = "x"), sheet), "'note' does not hold numbers")
  expect_error(test(values, sheet, design = model.matrix(~group, sheet)), "not its model matrix")
  expect_error(enrich(values, unname(sets), sheet), "every set has a name")
})

test_that("the arguments are the commands' options", {
  for (command in names(known_options)) {
    help <- processx::run(find_tool(), c(command, "--help"))$stdout
    listed <- regmatches(help, gregexpr("(?<=\\n  --)[a-z-]+", help, perl = TRUE))[[1]]
    expect_setequal(known_options[[command]], setdiff(chartr("-", "_", listed), c("format", "out", "top")))
  }
})

test_that("no p-value is 0", {
  expect_identical(read_column(c("1.5e-400", "0", "NA"), "p_value"), c(2^-1074, 0, NA))
})

test_that("an interrupt stops the program and leaves no file", {
  skip_on_os("windows")
  script <- "tryCatch(widemean::test(matrix(rnorm(6e4), 100), rep(1:2, 300), permutations = 1e8), interrupt = function(signal) cat(length(dir(tempdir()))))"
  caller <- processx::process$new(file.path(R.home("bin"), "Rscript"), c("-e", script), stdout = "|", env = c("current", R_TESTS = ""))
  on.exit(caller$kill_tree())
  is_tool <- function(child) startsWith(ps::ps_name(child), "widemean")
  tool <- list()
  while (length(tool) == 0 && caller$is_alive()) {
    Sys.sleep(0.2)
    tool <- tryCatch(Filter(is_tool, ps::ps_children(caller$as_ps_handle())), error = function(gone) list())
  }

  caller$interrupt()
  caller$wait(60000)
  expect_false(ps::ps_is_running(tool[[1]]))
  expect_identical(caller$read_all_output(), "0")
})
