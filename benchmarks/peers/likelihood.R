# The likelihood fits in R: Rscript likelihood.R MEANS.csv ANSWER.csv
suppressMessages({library(nlme); library(lme4); library(metafor)})
paths <- commandArgs(trailingOnly = TRUE)
d <- read.csv(paths[1])
d$row <- seq_len(nrow(d))
d$inverse_n <- 1 / d$n

fits <- list(
  "1" = function() lmer(log10_mean ~ south * time + (time | cell), d, FALSE, weights = n),
  "2" = function() lme(log10_mean ~ south * time, d, ~ 1 | cell, corCAR1(form = ~ season | cell),
                       varFixed(~ inverse_n), method = "ML"),
  "3" = function() lmer(log10_mean ~ south * time + (time | cell) + (1 | season), d, FALSE,
                        weights = n),
  known = function() rma.mv(log10_mean, sampling_variance, mods = ~ south * time, data = d,
                            random = list(~ 1 | cell, ~ 1 | season, ~ region | row),
                            struct = "DIAG", control = list(REMLf = FALSE))
)

rows <- lapply(names(fits), function(name) {
  run <- function() suppressWarnings(suppressMessages(fits[[name]]()))
  fit <- run()
  seconds <- replicate(if (name == "known") 3 else 15, sum(system.time(run())[1:2]))
  slope <- if (name == "known") coef(fit)[3] else fixef(fit)[3]
  data.frame(model = name, seconds = median(seconds), loglik = c(logLik(fit)), alpha2 = slope)
})
write.csv(do.call(rbind, rows), paths[2], row.names = FALSE)
