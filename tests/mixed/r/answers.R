# Simulates data.csv, fits it in R, and writes answers.csv. Run it from this folder:
#   Rscript answers.R      (Debian: r-cran-nlme, r-cran-lme4, r-cran-metafor)
suppressMessages({library(nlme); library(lme4); library(metafor)})
set.seed(2021)

d <- expand.grid(site = 1:14, year = 1:18)
d <- d[runif(nrow(d)) < 0.7, ]
d <- d[order(d$site, d$year), ]
d$time <- d$year - 9
d$side <- ifelse(d$site <= 6, "a", "b")
d$x <- round(runif(nrow(d), -2, 3), 3)
d$n <- sample(2:30, nrow(d), replace = TRUE)
d$known <- round(runif(nrow(d), 0.01, 0.3), 4)
level <- rnorm(14, 0, 0.7)
slope <- 0.05 * level + rnorm(14, 0, 0.06)
line <- 1 - 0.04 * d$time + 0.3 * d$x + level[d$site]
crossed <- line + slope[d$site] * d$time + rnorm(18, 0, 0.4)[d$year]
spread <- ifelse(d$side == "a", 0.8, 0.35)
series <- unlist(lapply(split(d$year, d$site), function(t) {
  drop(rnorm(length(t)) %*% chol(0.55^abs(outer(t, t, "-"))))
}))
d$weighted <- round(crossed + rnorm(nrow(d), 0, 1.5 / sqrt(d$n)), 5)
d$serial <- round(line + 3 * spread * series / sqrt(d$n), 5)
d$measured <- round(crossed + rnorm(nrow(d), 0, sqrt(spread^2 + d$known)), 5)
d$curved <- round(line + sin(2 * d$x) + rnorm(nrow(d), 0, 0.4), 5)
write.csv(d, "data.csv", row.names = FALSE, quote = FALSE)

knots <- quantile(d$x, (1:6) / 7)
root <- svd(abs(outer(knots, knots, "-"))^3)
d$basis <- t(solve(t(root$v %*% (t(root$u) * sqrt(root$d))), t(abs(outer(d$x, knots, "-"))^3)))
d$whole <- 1
d$row <- seq_len(nrow(d))

answer <- function(case, method, loglik, fixed, covariance, variances) {
  data.frame(case, method, term = c("loglik", "b0", "b_time", "b_x", names(variances)),
             estimate = signif(unname(c(loglik, fixed, variances)), 9),
             se = signif(c(NA, sqrt(diag(as.matrix(covariance))), rep(NA, length(variances))), 9))
}

fits <- function(method) {
  one <- lmer(weighted ~ time + x + (time | site) + (1 | year), d, weights = n,
              REML = method == "REML", control = lmerControl(optimizer = "bobyqa"))
  v <- VarCorr(one)
  two <- lme(serial ~ time + x, d, ~ 1 | site, corCAR1(0.3, ~ year | site),
             varComb(varFixed(~ I(1 / n)), varIdent(form = ~ 1 | side)), method = method)
  three <- rma.mv(measured, known, mods = ~ time + x, data = d, method = method, struct = "DIAG",
                  random = list(~ 1 | site, ~ 1 | year, ~ side | row), control = list(REMLf = FALSE))
  four <- lme(curved ~ time + x, d, list(whole = pdIdent(~ basis - 1), site = ~ 1), method = method)
  relative <- pdMatrix(four$modelStruct$reStruct)
  rbind(
    answer("lme4", method, logLik(one), fixef(one), vcov(one), c(
      sd_site = sqrt(v$site[1, 1]), sd_slope = sqrt(v$site[2, 2]),
      cor_site_slope = cov2cor(v$site)[1, 2], sd_year = sqrt(v$year[1]), sigma = sigma(one))),
    answer("nlme_car1", method, logLik(two), fixef(two), two$varFix, c(
      sd_site = sqrt(getVarCov(two)[1]), sigma_a = two$sigma,
      sigma_b = two$sigma * unname(coef(two$modelStruct$varStruct$B, FALSE)),
      phi = unname(coef(two$modelStruct$corStruct, FALSE)))),
    answer("metafor", method, logLik(three), coef(three), vcov(three), c(
      sd_site = sqrt(three$sigma2[1]), sd_year = sqrt(three$sigma2[2]),
      sigma_a = sqrt(three$tau2[1]), sigma_b = sqrt(three$tau2[2]))),
    answer("nlme_spline", method, logLik(four), fixef(four), four$varFix, c(
      var_curve = relative$whole[1] * four$sigma^2, sd_site = sqrt(relative$site[1]) * four$sigma,
      sigma = four$sigma))
  )
}
write.csv(rbind(fits("ML"), fits("REML")), "answers.csv", row.names = FALSE, quote = FALSE, na = "")
