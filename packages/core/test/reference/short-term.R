# Writes short-term.json: a ridge regression and a singular spectrum analysis by R's own linear algebra.
# Run from this folder: Rscript short-term.R
set.seed(1)
series <- round(64 * (2 + sin(1:60 / 2) + rnorm(60, sd = 0.4))) / 64

lagged <- embed(series, 4)
inputs <- cbind(1, lagged[, 4:2])
ridge <- solve(crossprod(inputs) + diag(c(0, rep(0.1 * nrow(inputs), 3))), crossprod(inputs, lagged[, 1]))

window <- 6
trajectory <- t(embed(series - mean(series[window:60]), window)[, window:1])
parts <- svd(trajectory)
components <- lapply(1:3, function(k) {
  elementary <- parts$d[k] * outer(parts$u[, k], parts$v[, k])
  tail(as.vector(tapply(elementary, row(elementary) + col(elementary), mean)), 9)
})

jsonlite::write_json(
  list(series = series, ridge = c(ridge), shares = (parts$d^2 / sum(parts$d^2))[1:3], components = components),
  "short-term.json",
  digits = I(10)
)
