# Draws the two panels of Figures 1 and 2. The script that loads this file must set two variables:
# `run`, the folder of the run's data files, and `model`, the start of the title. It may also set
# `subtitle`, and `algorithm` (the name of the algorithm that was run).
load "style.gp"

stats file(run, "labels.dat") \
  using (samples = $1, features = $2, noise = $3, mu_rho = $4, mu_order = $5, mu_measured = $6, 0) \
  name "LABELS" nooutput
# `rate` is the predicted rate, and `plateau` is the predicted plateau of Delta. They keep these
# defaults if labels.dat lacks their columns, or has -1 there to mean "does not apply".
rate = mu_rho; plateau = -1
if (LABELS_columns > 6) {
  stats file(run, "labels.dat") using (rate = $7 < 0 ? mu_rho : $7, plateau = $8, 0) nooutput
}
stats file(run, "delta.dat") using 1 name "T" nooutput
times = T_max < 10 ? T_max : 10
# Find the smallest positive measured Delta (`low`) and the largest (`high`), which set the range of
# the y axis. Zero and undefined values are skipped, since a logarithmic axis cannot show them.
low = 1e300; high = 0
stats file(run, "delta.dat") \
  using (low = $2 > 0 && $2 < low ? $2 : low, high = $2 > high ? $2 : high, last = $2, \
         $1 <= 5 ? (anchor_t = $1, anchor = $3) : 0, 0) nooutput
still = high == 0
if (still) { low = 1; high = 1 }
if (low < 1e-290) { low = 1e-290 }
if (high < low) { high = low }
# one_step is true if a single step reaches the fixed point, as it does with Gaussian noise. The
# true rate is then 0, and the computed rate is rounding error, far below 1e-12.
one_step = !still && plateau <= 0 && rate < 1e-12 && mu_rho < 1e-12 && last < 1e-12*high
# rounded() tells whether a measured Delta has been stopped by rounding error. Such a value is near
# the run's smallest Delta and well above the prediction, in a run that fell by over 26 decades.
rounded(measured, theory) = !one_step && low < 1e-26*high && measured < 10*low && measured > 3*theory
stats file(run, "delta.dat") using (rounded($2, $3)) name "ROUNDED" nooutput
# Column 5 of rse.dat holds the accuracy of C_rho(t, s) in dB. It is "inf" if the prediction is
# exact, and "nan" if the covariance is zero. gnuplot drops a row as soon as it reads such an entry
# as a number. So db() first examines the entry as text, and replaces "inf" by `exact` dB.
exact = 300
has(word) = strstrt(strcol(5), word) > 0
db(unused) = has("nan") ? NaN : has("-inf") ? -exact : has("inf") ? exact : column(5)
cells = 0
stats file(run, "rse.dat") using \
  (cells = cells + ($1 <= times && $2 <= times && !has("nan"))) nooutput

if (!exists("subtitle")) { subtitle = "" }
if (LABELS_columns > 8) {
  stats file(run, "labels.dat") using (subtitle = subtitle . ($9 < 0 ? "" : (subtitle eq "" ? "\n" : ";  ") . \
    sprintf("{/:Bold wrong mean: %.1f times the TAP solution’s error}", $9)), 0) nooutput
}
if (!exists("algorithm")) { algorithm = word(series_algorithms, 1) }
set multiplot title sprintf("%s,  {/:Italic N} = %d,  {/:Italic K} = %d,  %s = %g", \
                            model, samples, features, noise_symbol, noise) . subtitle
top = subtitle eq "" ? 0.84 : 0.80
set tmargin at screen top
set bmargin at screen 0.14

set lmargin at screen 0.06
set rmargin at screen 0.06 + (top - 0.14)*height/width
set title "(a) Two-time covariance against theory" offset 0, -0.5
set xlabel "{/:Italic t}" offset 0, 0.4
set ylabel "{/:Italic s}" norotate offset 1, 0
set cblabel "−10 log_{10} rse({/:Italic t}, {/:Italic s})  [dB]" offset 0.6, 0
set xrange [0.5:times + 0.5]
set yrange [0.5:times + 0.5]
set cbrange [least_db:most_db]
set cbtics least_db + 10, 10, most_db - 10 offset -0.5, 0
set cbtics add (sprintf("≤%d", least_db) least_db, sprintf("≥%d", most_db) most_db)
set xtics 1
set ytics 1
if (cells > 0) {
  plot file(run, "rse.dat") using ($1 <= times && $2 <= times ? $1 : NaN):2:(0.505):(0.505):(db(0)) \
         with boxxyerror fillstyle solid noborder linecolor palette notitle
} else {
  set label 1 "The covariance is zero,\nso it has no relative error." at graph 0.5, 0.55 center
  plot -1 notitle
  unset label 1
}

set lmargin at screen 0.585
set rmargin at screen 0.98
set title "(b) Convergence"
set ylabel "Δ({/:Italic t}, {/:Italic t} − 1)" rotate offset -0.4, 0
set logscale y
set xrange [0:T_max + 1]
min(a, b) = a < b ? a : b
# If Delta falls to the level of rounding error, the y axis is laid out as if the smallest Delta
# were 1e-30 times the largest. The true level differs between machines, but the axis must not.
lowest = low < 1e-28*high && low > 1e-36*high ? 1e-30*high : low
span = log10(high/lowest)
# `below` and `above` are the margins of the y axis, and `lowered` is how far the line of the
# predicted slope is shifted down. All three are in decades, and are smaller if Delta spans few
# decades. If Delta ends high, the upper margin is widened so that the legend does not cover it.
below = min(7, 0.5 + span/3); lowered = min(3, 0.1 + span/8)
above = last > high/10**(span/2) ? 0.5 + span/2 : min(2, 0.5 + span/4)
set yrange [lowest/10**below:high*10**above]
set xtics autofreq
call "tics.gp" (lowest/10**below) (high*10**above)
set grid
set key top right
positive(x) = x > 1e-300 ? x : 1e-300
if (still) { set label 1 "{/:Italic ρ} never moves, so Δ = 0 at every step." at graph 0.5, 0.5 center }

# The code below prepares the prediction for late times, late(t). If the fixed point is unstable,
# this is the plateau of Delta. Otherwise it is a straight line that falls at the predicted rate.
# The straight line is shifted down, so that it does not hide the theory's curve.
if (one_step) {
  set label 1 "One step reaches the fixed point.\nThe rest is rounding error." at graph 0.55, 0.6 center
}
symbol = rate == mu_rho ? "{/:Italic μ_ρ} = " : rate == mu_order ? "{/:Italic μ}_{order} = " : ""
# `slow` is true if VAMP's outlier sets the late rate. The legend then marks the theory's curve as
# being for infinite N, because only a run at finite N has an error along the outlier's direction.
slow = algorithm eq "vamp" && rate == mu_order && rate > mu_rho
late_title = plateau > 0 ? sprintf("plateau %#.3g ({/:Italic μ_ρ} = %#.3g)", plateau, mu_rho) : \
             mu_rho > 1 || rate < 1e-12 ? "" : sprintf("%s %s%#.4g", slow ? "outlier," : "rate", symbol, rate)
late(t) = plateau > 0 ? plateau : mu_rho > 1 || rate < 1e-12 ? 0 : anchor*exp( \
  min(600, -min(600, (anchor_t - t)*log(rate))))/10**lowered
plot file(run, "delta.dat") using 1:(positive(one_step && $1 > 1 ? 0 : $3)) with lines linestyle 2 \
       title (slow ? "theory, infinite {/:Italic N}" : "theory"), \
     "" using 1:(positive(rounded($2, $3) ? 0 : $2)) with points linestyle algorithm_style(algorithm) \
       title (mu_measured > 0 && !one_step ? sprintf("measured, rate %#.4g", mu_measured) : "measured"), \
     "" using 1:(positive(rounded($2, $3) ? $2 : 0)) with points linestyle algorithm_style(algorithm) \
       linecolor rgb "#909090" title (ROUNDED_max > 0 ? "at the rounding error" : ""), \
     "" using 1:(positive(late($1))) with lines linestyle 3 title late_title
unset multiplot
