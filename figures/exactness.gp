# Plots two quantities that should vanish as N grows: (a) the distance of m from the exact posterior
# mean, and (b) the response of a site's field to its own earlier value (eq. A.2).
height = 2.8
load "style.gp"

set multiplot layout 1, 2
set logscale xy
set format y "10^{%T}"
set xlabel "{/:Italic N}" offset 0, 0.4
set ylabel "root mean square" offset 0.8, 0
set xtics 16, 4
unset mxtics
set key bottom left
array names = ["posterior.dat", "response.dat"]
array titles = ["(a) Distance from the exact posterior mean", "(b) Response of a site to its own past"]
do for [i = 1:2] {
  data = file(ARG1, names[i])
  unset logscale
  set autoscale
  stats data index 0 using 1 name "SIZE" nooutput
  stats data index 0 using 2 name "RMS" nooutput
  set logscale xy
  set xrange [SIZE_min/1.5:SIZE_max*1.5]
  set title titles[i] offset 0, -0.5
  plot data index 0 using 1:2:3 with yerrorlines linestyle 1 title "probit", \
       "" index 1 using 1:2:3 with yerrorlines linestyle 4 title "Laplace", \
       0.6*RMS_max*sqrt(SIZE_min/x) linestyle 3 title "slope −1/2"
}
unset multiplot
