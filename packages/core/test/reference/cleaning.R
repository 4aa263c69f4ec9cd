# Writes cleaning.json: simulated series, and what R makes of them. Run in this folder: Rscript cleaning.R
suppressMessages({ library(e1071); library(MASS); library(jsonlite) })
set.seed(21)

speeds <- round(rweibull(200, 2.3, 8.5), 2)
weibull <- suppressWarnings(fitdistr(speeds, "weibull", control = list(reltol = 1e-14)))

# The span takes the eight nearest other points, so the weights reach zero four steps away.
day <- round(8 + 3 * sin(1:24 / 4) + rnorm(24), 2)
smooth <- sapply(5:20, function(at) {
  others <- data.frame(x = (1:24)[-at], y = day[-at])
  predict(loess(y ~ x, others, span = 8.5 / 23, degree = 1, surface = "direct"), data.frame(x = at))
})

points <- round(matrix(rnorm(120), 30) + rep(c(0, 2, 4), each = 10), 2)
clusters <- cmeans(points, points[c(1, 11, 21), ], m = 1.25, iter.max = 1000, control = list(reltol = 1e-14))

write_json(list(
  weibull = list(speeds = speeds, shape = unname(weibull$estimate[1]), scale = unname(weibull$estimate[2])),
  loess = list(day = day, smooth = smooth),
  cMeans = list(points = points, centroids = unname(clusters$centers))
), "cleaning.json", auto_unbox = TRUE, digits = I(10))
