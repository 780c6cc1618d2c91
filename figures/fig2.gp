# Draws the paper's Figure 2: theory against simulation for model (ii), the Hadamard data matrix.
model = "Model (ii): Hadamard design with random columns"
run = ARG1
load "panels.gp"
