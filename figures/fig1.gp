# Figure 1: model (i).
model = "Model (i): Gaussian design"
run = ARG1
load "panels.gp"
