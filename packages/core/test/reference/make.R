# Writes r.json: simulated series, and what R makes of them. Run in this folder: Rscript make.R
suppressMessages({ library(forecast); library(jsonlite) })
set.seed(20)

monthly <- round(60 + 0.05 * 1:180 + 8 * sin(2 * pi * 1:180 / 12) + arima.sim(list(ar = 0.6, ma = 0.3), 180, sd = 2), 3)
gappy <- replace(monthly, c(3, 9, 40:47, 100, 178), NA)

sarima <- function(series, order, seasonal, drift = FALSE, lambda = NULL) {
  fit <- Arima(ts(as.numeric(get(series)), frequency = 12), order, seasonal, include.drift = drift,
               lambda = lambda, method = "ML", kappa = 1e8, optim.control = list(reltol = 1e-12))
  ahead <- forecast(fit, h = 18, level = 80, biasadj = FALSE)
  # Arima divides the squared errors by the residual degrees of freedom; maximum likelihood does not.
  list(series = series, order = order, seasonal = seasonal, drift = drift, lambda = lambda,
       coefficients = as.list(coef(fit)), logLikelihood = fit$loglik, aic = fit$aic, bic = fit$bic,
       standardErrors = as.list(sqrt(diag(fit$var.coef))),
       varianceRatio = fit$nobs / (fit$nobs - length(coef(fit))),
       median = as.numeric(ahead$mean), upper = as.numeric(ahead$upper))
}

y <- rep(20, 400)
for (t in 3:400) {
  high <- plogis(1.5 * (y[t - 1] - 20))
  y[t] <- round((1 - high) * (8 + 0.7 * y[t - 1]) + high * (26 - 0.4 * y[t - 1]) + rnorm(1, sd = 1.5), 3)
}
rows <- data.frame(y = y[-1], lag1 = y[-400])
linearity <- anova(lm(y ~ lag1, rows), lm(y ~ poly(lag1, 4), rows))
scale <- sqrt(mean((rows$lag1 - mean(rows$lag1))^2))
star <- nls(y ~ (a0 + b0 * lag1) * (1 - plogis(gamma * (lag1 - c) / scale)) + (a1 + b1 * lag1) * plogis(gamma * (lag1 - c) / scale),
            rows, start = list(a0 = 8, b0 = 0.7, a1 = 26, b1 = -0.4, gamma = 3, c = 20), control = list(tol = 1e-7, maxiter = 500))

# Weeks from 2015-01-03: growth times a yearly wave times skewed, lasting weather.
weeks <- 1:260
angle <- 2 * pi * (as.numeric(as.Date("2015-01-03")) + 7 * weeks - 3.5) / 365.2425
waves <- do.call(cbind, lapply(1:4, function(k) cbind(cos(k * angle), sin(k * angle))))
windy <- round(40 * exp(0.002 * weeks + 0.3 * sin(angle + 1) + as.numeric(arima.sim(list(ar = 0.4), 260, sd = 0.12))), 3)

test_result <- function(test) list(statistic = unname(test$statistic), degreesOfFreedom = unname(test$parameter), pValue = test$p.value)
dickey_fuller <- function(values) lapply(1:3, function(form) {
  lags <- trunc((length(values) - 1)^(1 / 3))
  statistic <- urca::ur.df(values, c("none", "drift", "trend")[form], lags)@teststat[1]
  list(lags = lags, statistic = statistic, pValue = urca::punitroot(statistic, trend = c("nc", "c", "ct")[form]))
})
parts <- decompose(ts(windy, frequency = 52))
shares <- apply(na.omit(cbind(parts$trend, parts$seasonal, parts$random)), 2, var)
whitened <- Arima(windy, c(1, 0, 1), method = "ML", optim.control = list(reltol = 1e-12))

# The harmonic model's curve: discounted least squares, with each ridge penalty as one more row.
design <- cbind(1, (weeks - 261) / 104, waves)
weight <- 0.5^((261 - weeks) / 104)
penalty <- c(0, 2, 2 * rep(1:4, each = 2)^3)
rooted <- 2 * (sqrt(windy) - 1)
curve <- lm.wfit(rbind(design, diag(10)), c(rooted, rep(0, 10)), c(weight, penalty))
bread <- solve(crossprod(design, weight * design) + diag(penalty))
scores <- design * weight * as.numeric(rooted - design %*% curve$coefficients)
meat <- t(scores) %*% pmax(1 - abs(outer(weeks, weeks, "-")) / 9, 0) %*% scores

# The structural model's filter in plain matrix algebra, on a series with one outlier and no step.
dynamics <- list(lambda = 0.6, weather = 0.15, weatherMemory = 0.3, weatherCos = 0.1, weatherSin = -0.2, spell = 0.03, level = 0.01, growth = 1e-4, season = 0.25)
filtered <- with(dynamics, {
  move <- diag(c(1, 0.99, 0.85, weatherMemory, rep(1, 8)))
  move[1, 2] <- 1
  prior <- (season / rep(1:4, each = 2)^1.7)^2
  state <- c(log(mean(windy[1:4])), rep(0, 11))
  covariance <- diag(c(0.25, 0.0015^2, spell^2 / (1 - 0.85^2), weather^2 / (1 - weatherMemory^2), prior))
  squares <- numeric(0)
  for (t in 1:60) {
    memory <- 0.5^(rev(seq_along(squares) - 1) / 35)
    size <- (8 + sum(memory * squares)) / (8 + sum(memory))
    swing <- size * exp(2 * (weatherCos * waves[t, 1] + weatherSin * waves[t, 2]))
    state <- move %*% state
    covariance <- move %*% covariance %*% t(move) + diag(c(level^2, growth^2, swing * spell^2, swing * weather^2, prior * 1e-4))
    loading <- c(1, 0, 1, 1, waves[t, ])
    expected <- exp(state[1] + sum(waves[t, ] * state[5:12]))
    variance <- drop(loading %*% covariance %*% loading)
    surprise <- ((windy[t] / expected)^lambda - 1) / lambda - state[3] - state[4]
    squares <- c(squares, size * min(surprise^2 / variance, 9))
    robust <- variance * max(1, abs(surprise) / sqrt(variance) / 3)
    state <- state + covariance %*% loading * surprise / robust
    covariance <- covariance - tcrossprod(covariance %*% loading) / robust
  }
  list(dynamics = dynamics, state = as.numeric(state), stateErrors = sqrt(diag(covariance)), variance = variance)
})

losses <- round(cbind(2 + abs(arima.sim(list(ma = c(0.6, 0.4)), 40)), 2.3 + abs(arima.sim(list(ma = 0.5), 40))), 3)

write_json(list(
  series = list(monthly = as.numeric(monthly), gappy = as.numeric(gappy), regimes = y, windy = windy),
  sarima = list(
    sarima("monthly", c(1, 0, 1), c(0, 1, 1), drift = TRUE),
    sarima("monthly", c(2, 1, 0), c(1, 0, 0)),
    sarima("monthly", c(1, 1, 0), c(1, 1, 0), lambda = 0.5),
    sarima("gappy", c(2, 0, 1), c(0, 0, 0)),
    sarima("gappy", c(1, 1, 0), c(1, 1, 0)),
    sarima("gappy", c(0, 1, 1), c(1, 0, 0), lambda = 0)
  ),
  kpss = as.numeric(urca::ur.kpss(monthly, use.lag = trunc(3 * sqrt(180) / 13))@teststat),
  linearity = list(statistic = linearity$F[2], pValue = linearity$`Pr(>F)`[2], degreesOfFreedom = c(linearity$Df[2], linearity$Res.Df[2])),
  star = c(as.list(coef(star)), logLikelihood = as.numeric(logLik(star)), aic = AIC(star)),
  starErrors = as.list(summary(star)$coefficients[, "Std. Error"]),
  description = list(mean = mean(windy), standardDeviation = sd(windy), quartiles = unname(quantile(windy))),
  jarqueBera = test_result(tseries::jarque.bera.test(windy)),
  dickeyFuller = list(windy = dickey_fuller(windy), monthly = dickey_fuller(as.numeric(monthly))),
  acf = acf(windy, 104, plot = FALSE)$acf[-1],
  pacf = as.numeric(pacf(windy, 104, plot = FALSE)$acf),
  components = unname(shares / sum(shares)),
  residuals = list(first = residuals(whitened)[1:5], ljungBox = test_result(Box.test(residuals(whitened), 52, "Ljung-Box", 2))),
  harmonic = list(coefficients = unname(curve$coefficients), standardErrors = sqrt(diag(bread %*% meat %*% bread))),
  structural = filtered,
  dieboldMariano = c(list(differences = losses[, 1] - losses[, 2]),
                     test_result(dm.test(losses[, 1], losses[, 2], "less", 6, 1, "bartlett"))[-2])
), "r.json", auto_unbox = TRUE, digits = I(10), na = "null", null = "null")
