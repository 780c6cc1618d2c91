# The squared error of each algorithm against the variance of Laplace noise.
width = 4.4
load "style.gp"
data = file(ARG1, "pinned.dat")
names = "fixed vamp pinned"
array titles = ["fixed matrix (eq. 15)", "VAMP", "pinned"]

set title "Laplace noise on a Hadamard design,  {/:Italic α} = 4" offset 0, -0.5
set logscale xy
set format xy "10^{%T}"
set xrange [5e-7:2]
set xlabel "noise variance ".noise_symbol offset 0, 0.4
set ylabel "squared error of {/:Bold m}" offset -0.3, 0
set key bottom right
# The predicted error of the fixed-matrix algorithm jumps where its limit changes to another fixed
# point. The line gets a gap wherever neighbouring values differ by more than this factor.
least_jump = 3
unless_jump(y) = (before = $0 == 0 ? y : latest, latest = y, abs(log(y/before)) > log(least_jump) ? NaN : y)
# VAMP's results coincide with those of the pinned algorithm. VAMP therefore gets a thicker line and
# larger markers, so that it stays visible.
plot for [i = 1:3] data index 2*i - 2 using 1:(unless_jump($2)) with lines linestyle algorithm_style(word(names, i)) \
       linewidth (i == 2 ? 3 : 1.2) notitle, \
     for [i = 1:3] data index 2*i - 1 with yerrorbars linestyle algorithm_style(word(names, i)) \
       pointsize (i == 2 ? 1.3 : 0.6) title titles[i], \
     keyentry with lines linetype nodraw title "lines: theory"
