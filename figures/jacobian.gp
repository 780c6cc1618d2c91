# The eigenvalues of one instance's Jacobian, with the circle and the outlier that the theory predicts.
height = 3.15
load "style.gp"
data = file(ARG1, "jacobian.dat")

# The data file has two blocks for each panel. The first holds the settings and the predictions, and
# the second holds the measured eigenvalues.
stats data index 0 using (samples = $1, alpha = $2, 0) nooutput
set multiplot layout 1, 3 margins 0.07, 0.99, 0.22, 0.22 + 0.267*width/height spacing 0.06, 0 \
  title sprintf("The Jacobian of one step at the fixed point:  model (i),  {/:Italic N} = %d,  " . \
                "{/:Italic α} = %g,  one instance", samples, alpha)
set xrange [-0.65:0.65]
set yrange [-0.65:0.65]
set tics 0.5
set xlabel "real part" offset 0, 0.5
set ylabel "imaginary part" offset 0.8, 0
set samples 200
array names = ["fixed", "fixed", "vamp"]
array titles = ["(a) Fixed matrix", "(b) Fixed matrix", "(c) VAMP"]
do for [i = 1:3] {
  stats [*:*] [*:*] data index 2*i - 2 using (noise = $3, flip = $4, radius = $5, order = $6, 0) nooutput
  set title titles[i] . ",  " . (flip > 0 ? sprintf("%g%% flips, no noise", 100*flip) : \
                                            sprintf("%s = %g", noise_symbol, noise)) offset 0, -0.6
  symbol = names[i] eq "fixed" ? "{/:Italic ξ}^2" : "{/:Italic μ}_{order}"
  set label 1 (abs(order) > radius ? sprintf("rate %s = %.3f", symbol, order**2) : \
               sprintf("rate {/:Italic μ_ρ} = %.3f", radius**2)) at graph 0.5, 0.92 center
  set key at screen 0.5, 0.045 center center maxrows 1
  plot data index 2*i - 1 with points linestyle algorithm_style(names[i]) pointtype 7 pointsize 0.14 \
         notitle, \
       [turn = 0:2*pi] "+" using (radius*cos(turn)):(radius*sin(turn)) with lines linestyle 2 \
         linewidth 0.8 title (i == 1 ? "circle of radius √{/:Italic μ_ρ}" : ""), \
       data index 2*i - 2 using 6:(0) with points linestyle 2 pointtype 6 pointsize 2 linewidth 0.8 \
         title (i == 1 ? "eigenvalue of the order parameters" : "")
  unset ylabel
}
unset multiplot
