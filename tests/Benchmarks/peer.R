# The peer's side of one workload: Rscript peer.R file 'expression'. Prints what Measure-Ours.ps1 prints.
suppressMessages(library(lme4))
arguments <- commandArgs(TRUE)
path <- arguments[1]
d <- read.csv(path, stringsAsFactors = TRUE)
for (group in intersect(names(d), c("g", "s", "d", "dept", "id", "tch", "sch", "school", "item"))) d[[group]] <- factor(d[[group]])
fast <- lmerControl(calc.derivs = FALSE)
errors <- function(model) sqrt(diag(as.matrix(vcov(model))))
seconds <- c()
while (length(seconds) < 5 && sum(seconds) < 20) {
  seconds <- c(seconds, system.time(numbers <- suppressMessages(suppressWarnings(eval(parse(text = arguments[2])))))[["elapsed"]])
}
peak <- if (file.exists("/proc/self/status")) as.numeric(gsub("\\D", "", grep("VmHWM", readLines("/proc/self/status"), value = TRUE))) / 1024 else 0
cat(sprintf('{"Seconds":%g,"Megabytes":%g,"Numbers":[%s]}\n', median(seconds), peak, paste(sprintf("%.10g", numbers), collapse = ",")))
