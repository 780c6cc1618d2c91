# Plots histograms of the field's noise part, phi(t) = rho(t) - kappa(t) theta, together with the
# Gaussian densities that eq. 26 predicts. The densities are not fitted to the histograms.
load "style.gp"
data = file(ARG1, "field.dat")
normal(z) = exp(-z**2/2)/sqrt(2*pi)
array sd[3]
stats data using (sd[1] = $4, sd[2] = $6, sd[3] = $8) nooutput

set multiplot layout 1, 2 title "The field {/:Italic φ}({/:Italic t}) = {/:Italic ρ}({/:Italic t}) − {/:Italic κ}({/:Italic t}){/:Italic θ} of one instance: probit likelihood, Hadamard design"
set samples 400

set title "(a) After the first step, and once settled" offset 0, -0.5
set xlabel "{/:Italic φ}" offset 0, 0.4
set ylabel "density" offset 0.8, 0
set xrange [-3.5*sd[1]:3.5*sd[1]]
set yrange [0:1.1*normal(0)/sd[3]]
set key top right
plot for [k = 1:3:2] normal(x/sd[k])/sd[k] linestyle 2 linewidth 0.8 title (k == 1 ? "theory" : ""), \
     data using ($1*$4):($5/$4) with points linestyle 5 title "{/:Italic t} = 1", \
     "" using ($1*$8):($9/$8) with points linestyle 1 title "{/:Italic t} = 10"

set title "(b) At {/:Italic t} = 10, for either label"
set logscale y
set format y "10^{%T}"
set xrange [-5*sd[3]:5*sd[3]]
set yrange [1e-6:1]
set key bottom center
positive(x) = x > 0 ? x : NaN
plot normal(x/sd[3])/sd[3] linestyle 2 linewidth 0.8 title "theory", \
     data using ($1*$8):(positive($2)/$8) with points linestyle 1 pointsize 0.6 title "{/:Italic y} = +1", \
     "" using ($1*$8):(positive($3)/$8) with points linestyle 5 pointsize 0.4 title "{/:Italic y} = −1"
unset multiplot
