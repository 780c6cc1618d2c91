# Plots the rate of convergence, max(mu_rho, mu_order). Panel (a) is a map over alpha and the noise
# variance. Panel (b) shows the rate against alpha, at two noise variances.
load "style.gp"
data = file(ARG1, "rate_map.dat")
stats data index 0 using (log($1)):(log($2)) name "GRID" nooutput
stats data index 2 using 2 name "NOISE" nooutput
# half() returns the factor between the centre of a map's cell and its border, on a logarithmic
# axis. `low` and `high` are the logarithms of the axis's ends. The grid has equally many cells
# along both axes.
half(low, high) = exp((high - low)/(sqrt(GRID_records) - 1)/2*1.04)
dx = half(GRID_min_x, GRID_max_x); dy = half(GRID_min_y, GRID_max_y)
larger(a, b) = a > b ? a : b

set multiplot title "Rate of convergence: probit likelihood, Hadamard design"
set tmargin at screen 0.84
set bmargin at screen 0.14
set logscale xy
set logscale cb
set format y "10^{%T}"
set format cb "10^{%T}"
set xlabel "{/:Italic α} = {/:Italic N}/{/:Italic K}" offset 0, 0.4
set xrange [exp(GRID_min_x):exp(GRID_max_x)]
set xtics 2, 4
unset mxtics

set lmargin at screen 0.075
set rmargin at screen 0.075 + 0.70*height/width
set title "(a) Theory; crosses mark the runs of (b)" offset 0, -0.5
set ylabel "noise variance " . noise_symbol offset 0.8, 0
set cblabel "rate" offset -0.6, 0
set yrange [exp(GRID_min_y):exp(GRID_max_y)]
set label 1 "{/:Italic μ_ρ} is the rate" at graph 0.06, 0.08 front
set label 2 "{/:Italic μ}_{order} is the rate" at graph 0.98, 0.93 right front textcolor rgb "white"
plot data index 0 using 1:2:($1/dx):($1*dx):($2/dy):($2*dy):(larger($3, $4)) with boxxyerror \
       fillstyle solid noborder linecolor palette notitle, \
     "" index 1 with lines linecolor rgb "white" linewidth 1.8 notitle, \
     "" index 2 using 1:($3 > 0 ? $2 : NaN) with points pointtype 1 pointsize 0.5 linecolor rgb "black" notitle

unset label
set lmargin at screen 0.60
set rmargin at screen 0.98
set title "(b) Along {/:Italic α}"
set ylabel "rate" rotate offset 0.8, 0
set yrange [1e-5:1]
set key bottom left spacing 1.45
at(noise) = $2 == noise ? $1 : NaN
plot for [i = 3:4] data index i using 1:3 with lines linestyle 2 \
       title (i == 3 ? "{/:Italic μ_ρ}" : ""), \
     for [i = 3:4] "" index i using 1:4 with lines linestyle 3 \
       title (i == 3 ? "{/:Italic μ}_{order}" : ""), \
     "" index 2 using (at(NOISE_min)):3:4 with yerrorbars linestyle 1 pointsize 0.6 \
       title sprintf("%s = %g", noise_symbol, NOISE_min), \
     "" index 2 using (at(NOISE_max)):3:4 with yerrorbars linestyle 4 pointsize 0.55 \
       title sprintf("%s = %g", noise_symbol, NOISE_max)
unset multiplot
