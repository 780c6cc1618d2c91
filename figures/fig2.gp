# Figure 2: model (ii).
model = "Model (ii): Hadamard design with random columns"
load "panels.gp"
