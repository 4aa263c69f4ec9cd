# Writes anova.json. The tables are 9 to 12 of Ribeiro (2024): each month of 2023 for MLP, LSTM, GRU and CNN.
# Run from this folder: Rscript anova.R
tables <- jsonlite::fromJSON("ribeiro.json")
results <- lapply(tables, function(table) {
  scores <- data.frame(value = unlist(table), model = gl(4, 12), month = gl(12, 1, 48))
  lapply(list(oneWay = value ~ model, blocked = value ~ model + month), function(formula) {
    fit <- aov(formula, scores)
    list(f = anova(fit)$`F value`[1], pValue = anova(fit)$`Pr(>F)`[1], pairs = unname(TukeyHSD(fit, "model")$model))
  })
})
jsonlite::write_json(results, "anova.json", auto_unbox = TRUE, digits = I(8))
