# Lognormal development times for the two example files, from R.
# From the project's root: Rscript tests/copepod/reference.R > tests/copepod/reference.csv
library(survival)

stages <- c("c3", "c4", "c5", "adult")
counts <- read.csv("docs/examples/stage_counts.csv")
visits <- subset(read.csv("docs/examples/stage_records.csv"), stage != "dead")
visits$rank <- match(visits$stage, stages)

# A probit regression on log time; with the median fixed, it gives the profile likelihood.
from_counts <- function(k) {
  left <- rowSums(counts[stages[-(1:k)]])
  outcome <- cbind(left, rowSums(counts[stages]) - left)
  probit <- function(formula) suppressWarnings(glm(formula, binomial("probit")))
  best <- probit(outcome ~ log(counts$days))
  median <- exp(-coef(best)[[1]] / coef(best)[[2]])
  drop <- function(m) deviance(probit(outcome ~ 0 + log(counts$days / m))) - deviance(best)
  c(median, limits(median, drop))
}

from_records <- function(k) {
  after <- tapply(ifelse(visits$rank <= k, visits$days, 0), visits$id, max)
  by <- tapply(ifelse(visits$rank > k, visits$days, Inf), visits$id, min)
  known <- after > 0 | is.finite(by)
  window <- Surv(ifelse(after > 0, after, NA), ifelse(is.finite(by), by, NA), type = "interval2")
  median <- exp(coef(best <- survreg(window[known] ~ 1, dist = "lognormal"))[[1]])
  drop <- function(m) {
    at <- function(s) sum(log(plnorm(by, log(m), s) - plnorm(after, log(m), s)))
    2 * (best$loglik[2] - optimize(at, c(0.1, 1), maximum = TRUE, tol = 1e-8)$objective)
  }
  c(median, limits(median, drop))
}

limits <- function(median, drop) {
  root <- function(end) uniroot(function(m) drop(m) - qchisq(0.95, 1), c(median, end), tol = 1e-8)
  c(root(0.8 * median)$root, root(1.25 * median)$root)
}

values <- signif(t(cbind(sapply(1:3, from_counts), sapply(1:3, from_records))), 6)
colnames(values) <- c("median", "lower", "upper")
file <- rep(c("stage_counts", "stage_records"), each = 3)
write.csv(data.frame(file, stage = stages[1:3], values), row.names = FALSE, quote = FALSE)
