# Prints the seconds and the log-likelihood of one fit of SARIMA(0,1,2)(2,1,0)[52] in R.
values <- read.csv(commandArgs(trailingOnly = TRUE)[1])[[2]]
seconds <- system.time(fit <- arima(values, c(0, 1, 2), list(order = c(2, 1, 0), period = 52), method = "ML"))
cat(seconds[["elapsed"]], fit$loglik, "\n")
