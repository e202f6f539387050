library(testthat)
library(widemean)

test_check("widemean")
