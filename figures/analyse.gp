# Draws the four diagnostic panels of make analyse. ARG1 is the folder that holds the run's data
# files, and ARG2 is the name of the data set, which becomes the figure's title.
width = 7.2; height = 6.2
load "style.gp"
run = ARG1
grey = "#d4d4d4"

# note(x) widens the interval [low, high] to include x, unless x is at most `floor`. Each panel
# calls note() on its data through the stats command, and sets its axes from low and high. This
# avoids a range that is empty or a single point, which gnuplot complains about. The stats command
# skips data outside the current axis ranges, so each panel first clears those ranges.
note(x) = x > floor ? (low = x < low ? x : low, high = x > high ? x : high, 0) : 0
margin(low, high) = high > low ? 0.06*(high - low) : abs(high) + 1
column_or(i, otherwise) = valid(i) ? column(i) : otherwise

set multiplot layout 2, 2 title ARG2 noenhanced margins 0.1, 0.98, 0.08, 0.9 spacing 0.11, 0.125
set key top left

table = file(run, "diagonal.dat")
floor = -1; low = 0.99; high = 1.01
stats table using (note($2), note(1 - 3*$3), note(1 + 3*$3)) nooutput
set title "(a) Diagonal of Σ({/:Italic λ}Σ + {/:Italic I})^{−1}" offset 0, -0.5
set xlabel "samples, in rising order (quantile)"
set ylabel "entry / mean"
set xrange [0:1]
set yrange [low - margin(low, high):high + 4*margin(low, high)]
plot table using 1:2 with points linestyle 1 pointsize 0.3 title "this covariance", \
     "" using 1:(1 + $3*invnorm($1)) with lines linestyle 2 title "rotation-invariant"

set xrange [*:*]; set yrange [*:*]
table = file(run, "steps.dat")
floor = 0; low = 1e300; high = 0
stats table using (note($3), note($4), note($5), note(column_or(6, 0)), $1) name "T" nooutput
if (high == 0) { low = 1.0; high = 1.0 }
if (low < high/1e30) { low = high/1e30 }
shown(x) = x > 1e-300 ? x : 1e-300
# raised(x) is true if the value x of Delta is still high (in the top 40% of its logarithmic range)
# after the first third of the steps. If any run is that high, the legend goes at the bottom left.
# Otherwise the legend goes at the top right.
raised(x) = 3*$1 > T_max && x > low*(high/low)**0.6
stats table using (raised($3) || raised($5) || raised(column_or(6, 0))) name "RAISED" nooutput
set title "(b) Convergence of the fixed-matrix algorithm"
set xlabel "{/:Italic t}"
set ylabel "Δ({/:Italic t}, {/:Italic t} − 1)"
set logscale y
set format y "10^{%T}"
unset mytics
if (RAISED_max > 0) { set key bottom left } else { set key top right }
set xrange [0:T_max + 1]
set yrange [low/10*(low/high)**0.15:high*10]
plot table using 1:(shown($4)):(shown($5)) with filledcurves linecolor rgb grey \
       title "matched surrogates", \
     "" using 1:(shown(column_or(2, 0))) with lines linestyle 2 title "theory", \
     "" using 1:(shown($3)) with points linestyle 1 title "labels from the model", \
     "" using 1:(shown(column_or(6, 0))) with points linestyle 5 title "the run's labels"
unset logscale y
set format y "% h"
set key top left

set xrange [*:*]; set yrange [*:*]
table = file(run, "calibration.dat")
floor = -1e300; low = 1e300; high = -1e300
stats table using (note($1), note($2 - 2*$3), note($2 + 2*$3), binary_labels = $4 > 0) nooutput
if (binary_labels) { low = low < 0 ? low : 0; high = high > 1 ? high : 1 }
set title "(c) Each label, predicted from the others"
set xlabel (binary_labels ? "predicted probability of +1" : "predicted label")
set ylabel (binary_labels ? "observed share of +1" : "observed mean")
set xrange [low - margin(low, high):high + margin(low, high)]
set yrange [low - margin(low, high):high + margin(low, high)]
plot x with lines linestyle 2 title "calibrated", \
     table using 1:2:(2*$3) with yerrorbars linestyle 1 title "bins, ± 2 standard errors"

set xrange [*:*]; set yrange [*:*]
table = file(run, "means.dat")
low = 1e300; high = -1e300
stats table using (note($1), fixed_converged = $4 > 0, vamp_converged = $5 > 0) nooutput
status(converged) = converged ? "" : " (not converged)"
set title "(d) Posterior means against EP's"
set xlabel "EP"
set ylabel "other algorithm"
set xrange [low - margin(low, high):high + margin(low, high)]
stats [*:*] [*:*] table using (note(column_or(2, low)), note(column_or(3, low))) nooutput
set yrange [low - margin(low, high):high + 6*margin(low, high)]
plot table using 1:(column_or(2, 1e300)) with points linestyle algorithm_style("fixed") pointsize 0.3 \
       title "fixed matrix" . status(fixed_converged), \
     "" using 1:(column_or(3, 1e300)) with points linestyle algorithm_style("vamp") pointsize 0.3 \
       title "VAMP" . status(vamp_converged), \
     x with lines linestyle 2 title "equal"
unset multiplot
