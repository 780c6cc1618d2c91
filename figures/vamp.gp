# Compares the fixed-matrix algorithm with VAMP: their convergence, their numbers of steps, and the
# distance between their estimates m. Which one is quicker depends on alpha and on the likelihood.
height = 2.9
load "style.gp"
data = file(ARG1, "vamp.dat")
stats data index 4 using 1 name "SIZE" nooutput
stats data index 4 using 2 name "DISTANCE" nooutput
fixed = algorithm_style("fixed"); vamp = algorithm_style("vamp")

set multiplot layout 1, 3 title "The fixed-matrix algorithm beside VAMP, on a Hadamard design"
set logscale y
set format y "10^{%T}"
set key top right samplen 1.2

set title "(a) One instance, probit" offset 0, -0.5
set xlabel "{/:Italic t}" offset 0, 0.4
set ylabel "Δ({/:Italic t}, {/:Italic t} − 1)" offset 0.8, 0
set xrange [0:*]
set yrange [1e-25:1e15]
set xtics 40
set ytics 1e-20, 1e10, 1
unset mytics
plot data index 2 using 1:2 with lines linestyle fixed dashtype (4, 4) title "fixed, {/:Italic α} = 2", \
     "" index 2 using 1:3 with lines linestyle vamp dashtype (4, 4) title "VAMP, {/:Italic α} = 2", \
     "" index 3 using 1:2 with lines linestyle fixed title "fixed, {/:Italic α} = 8", \
     "" index 3 using 1:3 with lines linestyle vamp title "VAMP, {/:Italic α} = 8"

set title "(b) Steps to a change of 10^{−13}"
set xlabel "{/:Italic α}"
set ylabel "steps"
unset logscale y
set format y "%g"
set logscale x
set xrange [1:80]
set yrange [0:170]
set xtics 1, 4
unset mxtics
set ytics 0, 50
plot data index 0 using 1:2:3 with yerrorlines linestyle fixed title "fixed, probit", \
     "" index 0 using 1:4:5 with yerrorlines linestyle vamp title "VAMP, probit", \
     "" index 1 using 1:2:3 with yerrorlines linestyle fixed dashtype (4, 4) pointsize 0.25 \
       title "fixed, Laplace", \
     "" index 1 using 1:4:5 with yerrorlines linestyle vamp dashtype (4, 4) pointsize 0.3 \
       title "VAMP, Laplace"

set title "(c) Their means, {/:Italic α} = 2"
set xlabel "{/:Italic N}"
set ylabel "|{/:Bold m} − {/:Bold m}_{VAMP}| / |{/:Bold m}|"
set logscale y
set format y "10^{%T}"
set xtics SIZE_min, 8
set xrange [SIZE_min/1.5:SIZE_max*1.5]
set autoscale y
set ytics 10
set mytics 10
plot data index 4 using 1:2:3 with yerrorlines linestyle 5 title "probit", \
     "" index 5 using 1:2:3 with yerrorlines linestyle 4 title "Laplace", \
     DISTANCE_max/2*sqrt(SIZE_min/x) linestyle 3 title "slope −1/2"
unset multiplot
