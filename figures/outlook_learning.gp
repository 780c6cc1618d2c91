# The perceptron's learning curve, measured on new inputs.
load "style.gp"
data = file(ARG1, "learning.dat")
stats data index 0 using (features = $1, seeds = $2, 0) nooutput
# At large alpha, the best possible error on new inputs tends to bayes/alpha.
bayes = 0.442  # Opper and Haussler (1991), for comparison: the curve is not fitted to it.

set multiplot layout 1, 2 title sprintf( \
  "A noiseless perceptron with Gaussian inputs,  {/:Italic K} = %d,  %d seeds", features, seeds)
set format x "%g"
set logscale x
set xlabel "{/:Italic α} = {/:Italic N}/{/:Italic K}" offset 0, 0.4
set xrange [0.25:200]
set samples 400

set title "(a) Error on new inputs" offset 0, -0.5
set ylabel "{/:Italic ε}" norotate offset 1, 0
set logscale y
set format y "10^{%T}"
set yrange [2e-3:1]
set key bottom left
plot data index 1 using 1:2 with lines linestyle 2 title "theory", \
     "" index 2 using 1:2:3 with yerrorbars linestyle 1 title "measured", \
     bayes/x linestyle 3 title sprintf("%g/{/:Italic α}", bayes)

set title "(b) The same, times {/:Italic α}"
set ylabel "{/:Italic α ε}"
unset logscale y
set format y "%g"
set yrange [0:0.55]
set ytics 0.1
set key bottom right
plot data index 1 using 1:($1*$2) with lines linestyle 2 title "theory", \
     "" index 2 using 1:($1*$2):($1*$3) with yerrorbars linestyle 1 title "measured", \
     bayes linestyle 3 title sprintf("%g", bayes)
unset multiplot
