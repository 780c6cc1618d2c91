# Figure 1: model (i).
model = "Model (i): Gaussian design"
load "panels.gp"
