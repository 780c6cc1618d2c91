# Plots the rate of the fixed-matrix algorithm against the damping and against the update share.
load "style.gp"
data = file(ARG1, "schedules.dat")
stats data index 0 using (samples = $1, seeds = $2, alpha = $3, first = $4, last = $5, 0) nooutput
stats data index 1 using 4 name "MATCHED" nooutput
stats data index 5 using 4 name "FLIPPED" nooutput

set multiplot layout 1, 2 title sprintf( \
  "The fixed matrix:  Hadamard design,  {/:Italic α} = %g,  {/:Italic N} = %d,  %d seeds", \
  alpha, samples, seeds)
set format x "%g"
set xrange [-0.03:1.03]
set yrange [0:1]
set xtics 0.2
set ytics 0.2
set ylabel "rate of convergence" offset 0.8, 0

# `curves` holds the arguments of a panel's plot command, and each panel sets the block number b.
# For the matched teacher, block b of the data file holds the theory and block b + 1 holds the
# measurements. For the teacher that flips labels, these are blocks b + 4 and b + 5.
curves = 'data index b + 4 using 1:3 with lines linestyle 4 dashtype (4, 4) notitle, ' . \
  '"" index b using 1:3 with lines linestyle 1 dashtype (4, 4) notitle, ' . \
  '"" index b + 4 using 1:2 with lines linestyle 4 notitle, ' . \
  '"" index b using 1:2 with lines linestyle 1 notitle, ' . \
  '"" index b + 5 using 1:2:3 with yerrorbars linestyle 4 title flipped, ' . \
  '"" index b + 1 using 1:2:3 with yerrorbars linestyle 1 title matched'

set title "(a) Damping" offset 0, -0.5
set xlabel "damping {/:Italic D}" offset 0, 0.4
set key bottom right spacing 1.35
b = 1
flipped = sprintf("flipping teacher, {/:Italic μ_ρ} = %.3f", FLIPPED_max)
matched = sprintf("matched teacher, {/:Italic μ_ρ} = %.3f", MATCHED_max)
plot @curves

set title "(b) Sequential updates"
set xlabel "update share {/:Italic P}"
set key bottom left
b = 3; flipped = ""; matched = ""
plot @curves, \
     keyentry with lines linetype nodraw title "dashed: theory, as {/:Italic t} → ∞", \
     keyentry with lines linetype nodraw title sprintf("solid: theory, {/:Italic t} = %d to %d", first, last)
unset multiplot
