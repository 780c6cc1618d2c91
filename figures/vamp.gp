# The fixed-matrix algorithm beside VAMP: their steps on one instance, and their answers against N.
load "style.gp"
data = file(ARG1, "vamp.dat")
stats data index 1 using 1:2 name "SIZE" nooutput

set multiplot layout 1, 2 title "The fixed-matrix algorithm beside VAMP: Hadamard design,  {/:Italic α} = 2"
set logscale y
set format y "10^{%T}"
set key top right

set title sprintf("(a) Convergence: probit, {/:Italic N} = %d", SIZE_max_x) offset 0, -0.5
set xlabel "{/:Italic t}" offset 0, 0.4
set ylabel "Δ({/:Italic t}, {/:Italic t} − 1)" offset 0.8, 0
set xrange [0:*]
set ytics 1e5
unset mytics
plot data index 0 using 1:2 with points linestyle 1 pointsize 0.55 title "fixed matrix", \
     "" index 0 using 1:3 with points linestyle 5 title "VAMP"

set title "(b) Distance between their posterior means"
set xlabel "{/:Italic N}"
set ylabel "|{/:Bold m} − {/:Bold m}_{VAMP}| / |{/:Bold m}|"
set logscale x
set xtics SIZE_min_x, 8
unset mxtics
set xrange [SIZE_min_x/1.5:SIZE_max_x*1.5]
set ytics 10
set mytics 10
set bars 0
plot data index 1 using 1:2:3 with yerrorlines linestyle 1 title "probit", \
     "" index 2 using 1:2:3 with yerrorlines linestyle 4 title "Laplace", \
     SIZE_max_y/2*sqrt(SIZE_min_x/x) linestyle 3 title "slope −1/2"
unset multiplot
