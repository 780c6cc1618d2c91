# Figure 2: model (ii).
model = "Model (ii): Hadamard design with random columns"
run = ARG1
load "panels.gp"
