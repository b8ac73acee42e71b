# Writes small, unbalanced and near-singular designs, with lme4's criterion for each: Rscript hard-designs.R folder count [first]
suppressMessages(library(lme4))
arguments <- commandArgs(TRUE)
parts <- c("(1 | a)", "(x | a)", "(x || a)", "(x + z | a)", "(1 | a/c)", "(x | a) + (1 | a:c)", "(1 | a) + (1 | b)", "(x | a) + (1 | b)",
  "(x | a) + (z | b)", "(1 | a) + (1 | b) + (1 | a:c)", "(1 | a) + (0 + t | b)")
control <- lmerControl(calc.derivs = FALSE, check.nobs.vs.nRE = "ignore")

one <- function(seed) {
  set.seed(seed)
  m <- sample(3:14, 1)
  a <- rep(1:m, 1 + rnbinom(m, size = sample(c(0.7, 5), 1), mu = sample(c(3, 6, 15), 1)))
  a <- c(a, sample(m, max(0, 24 - length(a)), TRUE))
  n <- length(a)
  k <- sample(3:8, 1)
  d <- data.frame(a, b = sample(c(1:k, sample(k, n - k, TRUE, (1:k)^2))), c = sample(2, n, TRUE), x = round(rnorm(n, sample(c(0, 3), 1)), 3), z = round(rexp(n), 3), t = 1 * (runif(n) < 0.6))
  effect <- function(g) rnorm(max(g))[g] * sample(c(0, 0.05, 0.3, 1, 5), 1)
  u <- effect(a)
  d$y <- round(u + d$x * (sample(c(0, 0, 0.5), 1) * u + effect(a) / 2) + d$z * effect(a) / 4 + effect(d$b) + effect(2 * a + d$c) + if (seed %% 4) rnorm(n) else rt(n, 3), 4)
  formula <- paste("y ~ x +", parts[1 + seed %% length(parts)])
  reml <- seed %% 2 == 0
  model <- tryCatch(suppressMessages(suppressWarnings(lmer(as.formula(formula), d, REML = reml, control = control))), error = function(e) NULL)
  if (is.null(model) || nrow(getME(model, "Zt")) >= n) return(NULL)
  write.csv(d, file.path(arguments[1], paste0(seed, ".csv")), row.names = FALSE)
  data.frame(seed, formula, method = if (reml) "REML" else "ML", criterion = sprintf("%.12g", -2 * logLik(model)))
}

# As lme4 does by default, designs with as many random effects as rows are left out; so more are drawn than are asked for.
count <- as.integer(arguments[2])
seeds <- seq(if (is.na(arguments[3])) 1 else as.integer(arguments[3]), length.out = ceiling(1.15 * count))
index <- do.call(rbind, parallel::mclapply(seeds, one, mc.cores = if (.Platform$OS.type == "unix") 2 else 1))
write.csv(head(index, count), file.path(arguments[1], "index.csv"), row.names = FALSE)
