# Backtests one of R's methods on a weekly series, and prints its quantiles as CSV.
# Rscript backtest.R METHOD FILE TEST_FROM HORIZON REFIT_EVERY
suppressMessages(library(forecast))
arguments <- commandArgs(trailingOnly = TRUE)
series <- read.csv(arguments[2])
first <- which(series[[1]] >= arguments[3])[1]
horizon <- as.integer(arguments[4])
refit_every <- as.integer(arguments[5])
bands <- c(50, 80, 90)

yearly <- function(y) ts(y, frequency = 52)
waves <- function(y, pairs, ...) fourier(ts(y, frequency = 365.25 / 7), pairs, ...)

# `fit` estimates; `predict` runs that fit over the values since, without estimating again.
methods <- list(
  naive = list(
    fit = function(y) NULL,
    predict = function(fit, y) naive(y, horizon, level = bands)
  ),
  sarima = list(
    fit = function(y) Arima(yearly(y), c(0, 1, 1), c(0, 1, 1)),
    predict = function(fit, y) forecast(Arima(yearly(y), model = fit), horizon, level = bands)
  ),
  stl = list(
    fit = function(y) NULL,
    predict = function(fit, y) stlf(yearly(y), horizon, level = bands)
  ),
  fourier = list(
    fit = function(y) {
      fits <- lapply(1:4, function(pairs) auto.arima(y, xreg = waves(y, pairs), seasonal = FALSE, lambda = 0.5))
      pairs <- which.min(sapply(fits, function(fit) fit$aicc))
      list(arima = fits[[pairs]], pairs = pairs)
    },
    predict = function(fit, y) {
      current <- Arima(y, xreg = waves(y, fit$pairs), model = fit$arima)
      forecast(current, xreg = waves(y, fit$pairs, h = horizon), level = bands)
    }
  )
)

method <- methods[[arguments[1]]]
for (origin in first:nrow(series)) {
  known <- series[[2]][seq_len(origin - 1)]
  if ((origin - first) %% refit_every == 0) fit <- method$fit(known)
  ahead <- method$predict(fit, known)
  quantiles <- cbind(unclass(ahead$lower)[, 3:1], as.numeric(ahead$mean), unclass(ahead$upper))
  actual <- series[[2]][origin + seq_len(horizon) - 1]
  write.table(cbind(actual, quantiles)[!is.na(actual), , drop = FALSE], sep = ",", row.names = FALSE, col.names = FALSE)
}
