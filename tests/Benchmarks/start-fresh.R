# The peer of Start-Fresh.ps1.
suppressMessages(library(lmerTest))
model <- summary(lmer(Reaction ~ Days + (Days | Subject), read.csv(commandArgs(TRUE)), control = lmerControl(calc.derivs = FALSE)))
print(model)
peak <- if (file.exists("/proc/self/status")) as.numeric(gsub("\\D", "", grep("VmHWM", readLines("/proc/self/status"), value = TRUE))) / 1024 else 0
cat(peak, coef(model)[, 2], "\n")
