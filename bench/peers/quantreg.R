# Prints the seconds of seven quantile regressions by quantreg's interior-point method, and their summed objective.
suppressMessages(library(quantreg))
read <- function(name) {
  path <- file.path(commandArgs(trailingOnly = TRUE)[1], name)
  readBin(path, "double", file.size(path) / 8)
}
y <- read("response")
x <- matrix(read("design"), nrow = length(y), byrow = TRUE)
levels <- c(0.05, 0.1, 0.25, 0.5, 0.75, 0.9, 0.95)
seconds <- system.time(fits <- lapply(levels, function(level) rq.fit(x, y, level, method = "fn")))
losses <- mapply(function(fit, level) sum(fit$residuals * (level - (fit$residuals < 0))), fits, levels)
cat(seconds[["elapsed"]], format(sum(losses), digits = 12), "\n")
