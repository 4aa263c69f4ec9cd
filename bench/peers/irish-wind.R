# Prints the daily mean wind speeds at twelve Irish stations, 1961 to 1978 (Haslett and Raftery, 1989), from gstat.
data(wind, package = "gstat")
days <- as.Date(sprintf("19%02d-%02d-%02d", wind$year, wind$month, wind$day))
write.csv(data.frame(time = days, wind[, -(1:3)]), row.names = FALSE, quote = FALSE)
