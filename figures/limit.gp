# Plots the overlap kappa(t) against time, for two variances of Laplace noise. The figure shows that
# a run from rho = 0 can end either at the replica solution or at another fixed point.
height = 2.6
load "style.gp"
data = file(ARG1, "limit.dat")

set multiplot layout 1, 2 title "Laplace noise on a Hadamard design,  {/:Italic α} = 2,  from {/:Bold ρ}(0) = 0"
set xlabel "{/:Italic t}" offset 0, 0.4
set ylabel "{/:Italic κ}({/:Italic t}) / {/:Italic κ}" offset 0.8, 0
set xtics 1
array panels = ["a", "b"]
do for [i = 0:1] {
  set autoscale
  stats data index i using 5 name "NOISE" nooutput
  set xrange [0.5:10.5]
  set yrange [0:1.15]
  set key center right
  set title sprintf("(%s) Noise variance %g", panels[i + 1], NOISE_max) offset 0, -0.5
  plot 1 linestyle 3 title "replica solution", \
       data index i using 1:4 with lines linestyle 2 title "theory", \
       "" index i using 1:2:3 with yerrorbars linestyle 1 pointsize 0.7 title "simulation"
}
unset multiplot
