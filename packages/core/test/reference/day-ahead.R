# Writes day-ahead.json: Rscript day-ahead.R, in this folder. All the data is simulated.
library(jsonlite)
library(quantreg)
library(splines)
set.seed(6)

u <- round(rnorm(401, 2, 5), 2)
v <- round(rnorm(401, -1, 4), 2)
# A fifth of the values are tied at zero, as in calms.
power <- round(pmin(100, pmax(0, 110 / (1 + exp((8 - sqrt(u^2 + v^2)) / 1.5)) - 8 + rnorm(401, 0, 7))), 1)
y <- atanh(0.9 * (power - min(power)) / diff(range(power)))
levels <- c(0.01, 0.1, 0.5, 0.77, 0.99)
objectives <- sapply(levels, function(level) rq(y ~ bs(u, df = 10) + bs(v, df = 10), level, method = "br")$rho)

hours <- c(30, 42, 55, 51, 38, 35, 47, 60)
energy <- splinefun(0:8, c(0, cumsum(hours)), method = "natural")

quantiles <- c(3, 10, 10, 25, 60)
at <- approxfun(levels, quantiles, rule = 2)
actuals <- c(0, 10, 17, 80)
grid <- (1:2e6 - 0.5) / 2e6
crps <- sapply(actuals, function(actual) 2 * mean((actual - at(grid)) * (grid - (actual < at(grid)))))

write(
  toJSON(
    list(
      gam = list(u = u, v = v, power = power, levels = levels, objectives = objectives),
      halfHours = list(hours = hours, halves = 2 * diff(energy(seq(0, 8, 0.5)))),
      crps = list(levels = levels, quantiles = quantiles, actuals = actuals, scores = crps)
    ),
    digits = 12
  ),
  "day-ahead.json"
)
