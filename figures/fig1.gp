# Draws the paper's Figure 1: theory against simulation for model (i), the Gaussian data matrix.
model = "Model (i): Gaussian design"
run = ARG1
load "panels.gp"
