# Compares the theory of model (ii) with runs on three ensembles: the first K columns of the
# Hadamard matrix (as the paper prints the model), K random columns, and a Haar-rotated covariance
# with the same eigenvalues.
load "style.gp"
data = file(ARG1, "hadamard.dat")
# These numbers say where each ensemble's two blocks start in the data file. The first block holds
# Delta, and the second holds C_rho(t, t).
random = 0; printed = 2; haar = 4

set multiplot layout 1, 2 title "Model (ii): the first {/:Italic K} columns, as printed, against a random choice of columns"
set xlabel "{/:Italic t}" offset 0, 0.4

set title "(a) Variance of the field, mean over seeds" offset 0, -0.5
set ylabel "{/:Italic C_ρ}({/:Italic t}, {/:Italic t})" offset 0.8, 0
set xrange [0.5:10.5]
set xtics 1
set yrange [0:25]
set key top right
plot data index random + 1 using 1:4 with lines linestyle 2 title "theory", \
     "" index random + 1 using 1:2 with points linestyle 1 pointsize 0.7 title "random columns", \
     "" index haar + 1 using 1:2 with points linestyle 4 pointsize 0.25 title "Haar", \
     "" index printed + 1 using 1:2 with linespoints linestyle 5 dashtype (2, 3) title "as printed"

set title "(b) Convergence of one instance"
set ylabel "Δ({/:Italic t}, {/:Italic t} − 1)"
set logscale y
set format y "10^{%T}"
set xrange [0:41]
set yrange [1e-32:1e3]
set xtics autofreq
set ytics 1e-30, 1e5
unset mytics
set key bottom left
plot data index random using 1:3 with lines linestyle 2 title "theory", \
     "" index random using 1:2 with points linestyle 1 pointsize 0.55 title "random columns", \
     "" index haar using 1:2 with points linestyle 4 pointsize 0.2 title "Haar", \
     "" index printed using 1:2 with points linestyle 5 title "as printed"
unset multiplot
