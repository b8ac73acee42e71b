# The peer's side of one workload: Rscript peer.R file 'expression' folder. Prints what Measure-Ours.ps1 prints.
suppressMessages(library(lme4))
arguments <- commandArgs(TRUE)
path <- arguments[1]
d <- if (path != "none") read.csv(path, stringsAsFactors = TRUE)
for (group in intersect(names(d), c("g", "s", "d", "dept", "id", "tch", "sch", "school", "item"))) d[[group]] <- factor(d[[group]])
fast <- lmerControl(calc.derivs = FALSE)
errors <- function(model) sqrt(diag(as.matrix(vcov(model))))
schools <- function(g = rep(1:33, each = 25)) {
  draw <- function(n, ...) matrix(rnorm(2 * n), n) %*% chol(matrix(c(...), 2))
  within <- draw(825, 0.8, 0.3, 0.3, 1)
  between <- draw(33, 0.2, -0.13, -0.13, 1)[g, ]
  u <- draw(33, 0.09, -0.01, -0.01, 0.0075)[g, ]
  data.frame(g = factor(g), IQ = within[, 1] + between[, 1], SES = within[, 2], Policy = between[, 2], y = u[, 1] + u[, 2] * within[, 2] + rnorm(825, 0, sqrt(0.5)))
}
fresh <- function() {
  last <- scan(text = tail(system2("Rscript", shQuote(c(file.path(arguments[3], "start-fresh.R"), path)), stdout = TRUE), 1), quiet = TRUE)
  peak <<- last[1]
  last[-1]
}
set.seed(1)
seconds <- c()
while (length(seconds) < 5 && sum(seconds) < 20) {
  seconds <- c(seconds, system.time(numbers <- suppressMessages(suppressWarnings(eval(parse(text = arguments[2])))))[["elapsed"]])
}
if (!exists("peak")) peak <- if (file.exists("/proc/self/status")) as.numeric(gsub("\\D", "", grep("VmHWM", readLines("/proc/self/status"), value = TRUE))) / 1024 else 0
cat(sprintf('{"Seconds":%g,"Megabytes":%g,"Numbers":[%s]}\n', median(seconds), peak, paste(sprintf("%.10g", numbers), collapse = ",")))
