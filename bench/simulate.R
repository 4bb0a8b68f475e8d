#!/usr/bin/env Rscript
# The Monte Carlo of `simulate --paper` in vectorised R: 80 settings, 10,000 repetitions, four kinds of p-value.
# Each study is one vector over all endpoints and repetitions; no loop runs over either.
# Prints gamma, mu_min, pi0, the kind of p-value, and the mean and SD of the estimate.
set.seed(1)
m <- 100; s <- 10; n <- 50; repetitions <- 10000; size <- m * repetitions

# An insertion network of pmin and pmax sorts every endpoint's studies at once.
sort_across <- function(z) {
  for (i in 2:s) for (j in i:2) {
    low <- pmin.int(z[[j - 1]], z[[j]]); z[[j]] <- pmax.int(z[[j - 1]], z[[j]]); z[[j - 1]] <- low
  }
  z
}

for (gamma in c(2, 4, 6, 8, 10)) for (mu in list(c(0, 2), c(-0.5, 3), c(-1, 4), c(-1.5, 5))) for (pi0 in 6:9 / 10) {
  null <- rep(seq_len(m) <= round(pi0 * m), repetitions)
  positives <- integer(size)
  positives[null] <- rbinom(sum(null), gamma - 1, 0.8)
  positives[!null] <- gamma + rbinom(sum(!null), s - gamma, 0.8)
  z <- lapply(seq_len(s), function(i) rnorm(size) + runif(size) * (mu[1] + (positives >= i) * (mu[2] * sqrt(n) - mu[1])))
  k <- s - gamma + 1
  weakest <- sort_across(z)[seq_len(k)]

  lfc <- -expm1(k * pnorm(weakest[[k]], log.p = TRUE))
  rand <- lfc / (1 - 2^-k)
  drawn <- weakest[[k]] <= 0
  rand[drawn] <- runif(sum(drawn))
  p <- list(
    lfc = lfc, rand = rand,
    stouffer = pnorm(Reduce(`+`, weakest) / sqrt(k), lower.tail = FALSE),
    fisher = pchisq(-2 * Reduce(`+`, lapply(weakest, pnorm, lower.tail = FALSE, log.p = TRUE)), 2 * k, lower.tail = FALSE))
  for (kind in names(p)) {
    estimates <- 2 * .colMeans(p[[kind]] > 0.5, m, repetitions)
    cat(gamma, mu[1], pi0, kind, mean(estimates), paste0(sd(estimates), "\n"), sep = "\t")
  }
}
