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

write_json(list(
  series = list(monthly = as.numeric(monthly), gappy = as.numeric(gappy), regimes = y),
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
  star = c(as.list(coef(star)), logLikelihood = as.numeric(logLik(star)), aic = AIC(star))
), "r.json", auto_unbox = TRUE, digits = I(10), na = "null", null = "null")
