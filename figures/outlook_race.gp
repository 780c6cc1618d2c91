# Plots the rate of convergence and the number of steps against alpha, for the fixed-matrix
# algorithm and for VAMP.
load "style.gp"
data = file(ARG1, "race.dat")
stats data index 0 using (samples = $1, seeds = $2, noise = $3, 0) nooutput
stats data index 2 using 1 name "ALPHA" nooutput
stats data index 4 using 4 name "STEPS" nooutput
stats data index 3 using 5 name "ESTIMATE" nooutput
fixed = algorithm_style("fixed"); vamp = algorithm_style("vamp")
larger(a, b) = a > b ? a : b

set multiplot layout 1, 2 title sprintf( \
  "Probit likelihood, Hadamard design,  %s = %g,  {/:Italic N} = %d,  %d seeds", \
  noise_symbol, noise, samples, seeds)
set format x "%g"
set logscale x
set xlabel "{/:Italic α} = {/:Italic N}/{/:Italic K}" offset 0, 0.4
set xrange [1:ALPHA_max*1.2]
set xtics 1, 2
unset mxtics
set key top left spacing 1.35

set title "(a) Late rate of convergence" offset 0, -0.5
set ylabel "Δ({/:Italic t} + 1, {/:Italic t}) / Δ({/:Italic t}, {/:Italic t} − 1)" offset 0.8, 0
set yrange [0:1]
set ytics 0.2
plot data index 3 using 1:(larger($2, $3)) with lines linestyle vamp notitle, \
     "" index 1 using 1:(larger($2, $3)) with lines linestyle fixed notitle, \
     "" index 4 using 1:2:3 with yerrorbars linestyle vamp title "VAMP", \
     "" index 2 using 1:2:3 with yerrorbars linestyle fixed title "fixed matrix", \
     keyentry with lines linetype nodraw title "lines: theory, max({/:Italic μ_ρ}, {/:Italic μ}_{order})"

set title "(b) Steps to a relative change of 10^{−10}"
set ylabel "steps"
set yrange [0:larger(STEPS_max, ESTIMATE_max)*1.45]
set ytics autofreq
plot data index 3 using 1:5 with lines linestyle vamp notitle, \
     "" index 1 using 1:5 with lines linestyle fixed notitle, \
     "" index 4 using 1:4:5 with yerrorbars linestyle vamp title "VAMP", \
     "" index 2 using 1:4:5 with yerrorbars linestyle fixed title "fixed matrix", \
     keyentry with lines linetype nodraw title "solid: theory, estimated for this {/:Italic N}", \
     "" index 3 using 1:4 with lines linestyle vamp dashtype (4, 4) title "VAMP at infinite {/:Italic N}"
unset multiplot
