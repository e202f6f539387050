\name{enrich}
\alias{enrich}
\alias{screen}
\alias{test}
\alias{genes}
\alias{widemean}
\title{Test Gene Sets, Single Genes or a Whole Matrix}
\description{
\code{enrich} finds the gene sets that changed more than the other genes. \code{screen} tests whether each set changed at all.
\code{test} asks that once of the whole matrix. \code{genes} tests each gene alone, by limma's moderated t or F.
}
\usage{
enrich(matrix, sets, samples = NULL, compare = NULL, where = NULL, design = NULL, ...)
screen(matrix, sets, samples = NULL, compare = NULL, where = NULL, design = NULL, ...)
test(matrix, samples = NULL, compare = NULL, where = NULL, design = NULL, ...)
genes(matrix, samples = NULL, compare = NULL, where = NULL, design = NULL, ...)
}
\arguments{
\item{matrix}{A matrix or data frame with genes in rows, a \code{DGEList}, a \code{SummarizedExperiment}, or a path.
  Of a \code{SummarizedExperiment} it takes the assay that \code{layer} names, else \code{counts}, else the first.
  The counts of a \code{DGEList} are filtered and normalised anew over the samples in use.
  For \code{enrich}, a named vector of scores is a ranked list.}
\item{sets}{A named list of gene vectors, a named list of such collections, a data frame with a set and a gene in each row, or paths.}
\item{samples}{The sample sheet, as a data frame or a path, which is joined by name; or a vector of each sample's group.
  By default the sheet that \code{matrix} carries.}
\item{compare}{The groups, as in \code{c("ill", "well")}; effects are the first minus the second. A list gives several comparisons.}
\item{where}{The samples to use, as in \code{list(hours = 77)}.}
\item{design}{A formula such as \code{~ subject + group * hours}. Name its term in \code{test}; by default the last.
  Factors keep their first level as the reference. Without \code{samples}, variables are also sought in the formula's environment.}
\item{\dots}{Any other option of the command, with \code{_} for \code{-}: \code{covariates = c("sex", "age")}, \code{pair = "subject"},
  \code{contrast = c(a = 1, b = -1)}, \code{chip} (a named vector, data frame or path), \code{min_size = 5}, \code{ignore_case = TRUE},
  \code{report = "report.html"}, \code{figures = "figures"},
  \code{cluster = "host:30000"}. \command{widemean enrich --help} lists them.}
}
\details{
All statistics run in the \command{widemean} program. It is the one that \code{options(widemean.tool = )} or the environment variable
\env{WIDEMEAN_TOOL} names, else the one on the \env{PATH}. Matrices reach it in binary, so nothing is rounded. An interrupt stops it.

Its warnings have the class \code{widemean_warning}. Errors have the class \code{widemean_error}, and those of bad input also
\code{widemean_input_error}.
}
\value{A data frame with the columns of the command's TSV. Its attribute \code{design} says what was compared.}
\examples{
values <- matrix(rnorm(12000), 1000, dimnames = list(paste0("g", 1:1000), paste0("s", 1:12)))
values[1:20, 1:6] <- values[1:20, 1:6] + 1
group <- rep(c("ill", "well"), each = 6)
sets <- list(changed = paste0("g", 1:20), other = paste0("g", 21:60))

if (nzchar(Sys.which("widemean"))) {
  enrich(values, sets, samples = group, compare = c("ill", "well"))
}
}
