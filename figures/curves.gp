# The theory along one setting, and a sweep's means on it. The arguments are a folder, and the file
# that theory-curves wrote there. A missing number is -1, and its blocks are
#   0  the axis, the title, whether the axis is logarithmic
#   1  the title of each curve
#   2  curve, x, mse, rate, mu_rho, mu_order, AT, new error, not the replica solution, unstable
#   3  curve, x, mse and its standard error, rate and its standard error
data = (ARG1[1:1] eq "/" ? "" : "./") . ARG1 . "/" . ARG2
most(a, b) = a > b ? a : b
stats data index 0 using (axis = strcol(1), heading = strcol(2), logarithmic = $3 > 0, 0) nooutput
stats data index 1 using (strlen(strcol(1))) nooutput
curves = STATS_records; longest = most(STATS_max, 24)
array titles[curves]
stats data index 1 using (titles[$0 + 1] = strcol(1), 0) nooutput
perceptron = 0; elsewhere = 0; unstable = 0; gaps = 0; least = 1e300; top = 0
span(y) = (least = y > 0 && y < least ? y : least, top = most(top, y))
stats data index 2 using (perceptron = perceptron || $8 >= 0, elsewhere = elsewhere || $9 > 0, \
  unstable = unstable || $10 > 0, gaps = gaps || $3 < 0, span($3), $2) nooutput
low = STATS_min; high = STATS_max
stats data index 3 using (span($3 - $4), span($3 + $4), $1) nooutput
measured = STATS_max >= 0

# The key stands below the panels, and makes the figure as tall as it needs.
across = most(1, int(105/(longest + 7)))
entries = (curves > 1)*curves + 3 + measured + elsewhere + unstable + gaps
key_rows = (entries + across - 1)/across; key_height = 0.18*key_rows
height = (perceptron ? 4.8 : 2.7) + key_height
load "style.gp"

# A lone curve, or one that differs from the others only in its algorithm, has that algorithm's look.
do for [i = 0:curves - 1] {
  named = curves == 1 ? heading[strstrt(heading, "algorithm "):*] . "," : titles[i + 1] . ","
  own = word(named, 1) eq "algorithm" && (curves == 1 || words(named) == 2)
  n = own ? algorithm_series(word(named[1:strstrt(named, ",") - 1], 2)) : i%7 + 1
  set style line 20 + i @series_look linewidth 1.2 + 0.9*(i/7%3)
}
of(i, j) = $1 == i && column(j) >= 0 ? column(j) : NaN
marked(flag) = column(flag) > 0 ? of($1, j) : NaN
each = "for [i = 0:curves - 1] data"
line = "with lines linestyle 20 + i"
cross = "with points linecolor rgb '#909090' pointtype 2 pointsize 0.5"
square = "with points linecolor rgb '#c0c0c0' pointtype 5 pointsize 0.45"
theory = "data index 2 using 2:(marked(9)) " . cross . ", data index 2 using 2:(marked(10)) " . \
  square . ", " . each . " index 2 using 2:(of(i, j)) " . line
means = each . " index 3 using 2:(of(i, k)):(most(column(k + 1), 0)) with yerrorbars linestyle 20 + i"

set multiplot layout 1 + perceptron, 3 - perceptron spacing 0.08, 0.75/height \
  margins 0.075, 0.98, (key_height + 0.6)/height, 1 - 0.55/height
set label 1 heading at screen 0.5, 1 - 0.13/height center noenhanced \
  font sized(1000.0/most(strlen(heading), 111))
unset key
set format "%g"
set xlabel (axis eq "alpha" ? "α" : axis eq "n" ? "N" : axis) noenhanced offset 0, 0.5
along(share) = logarithmic ? low*(high/low)**share : low + share*(high - low)
set xrange [along(-0.03*measured):along(1 + 0.03*measured)]
if (logarithmic) { set logscale x }
panel_inches = perceptron ? 2.95 : 1.78
call "tics.gp" "x" (along(-0.03*measured)) (along(1 + 0.03*measured)) (panel_inches) \
  (logarithmic ? "logarithmic" : "linear")

set title "(a) Squared error" offset 0, -0.5
if (top == 0) { least = 1; top = 1 }
if (top > 50*least) { set logscale y }
bottom = top > 50*least ? least/1.3 : 0
set yrange [bottom:1.2*top]
call "tics.gp" "y" (bottom) (1.2*top) (1.5) (bottom > 0 ? "logarithmic" : "linear")
j = 3; k = 3
plot @theory, @means, \
  for [i = 0:curves - 1] data index 2 using 2:($1 == i && $3 < 0 ? bottom : NaN) \
  with points linestyle 20 + i pointtype 1 pointsize 0.3

# A constant keeps a panel's range from being empty.
unset label 1; unset logscale y; set ytics autofreq
set yrange [0:*]; set offsets 0, 0, graph 0.03, 0
set title "(b) Rate"
j = 4; k = 5
plot @theory, @means, @each index 2 using 2:(of(i, 5)) @line dashtype (12, 8), \
  @each index 2 using 2:(of(i, 6)) @line dashtype (3, 7), 0.01 linetype nodraw
set title "(c) AT value"
j = 7
plot @theory, 1 linestyle 2 linewidth 0.5
if (perceptron) {
  set title "(d) Error on new inputs"
  j = 8
  plot @theory, 0.01 linetype nodraw
}

unset title; unset border; unset tics; unset xlabel
set margins at screen 0, at screen 1, at screen 0, at screen 1
set key bottom center vertical maxrows key_rows
if_any(shown, words) = shown ? words : ""
plot [] [0:1] for [i = 1:curves] NaN linestyle 19 + i title titles[i] noenhanced, \
  NaN linestyle 2 title "theory; in (b) the late rate", \
  NaN linestyle 2 dashtype (12, 8) title "{/:Italic μ}_{/:Italic ρ}", \
  NaN linestyle 2 dashtype (3, 7) title "{/:Italic μ}_{order}", \
  NaN with points linestyle 2 pointtype 6 pointsize 0.45 title if_any(measured, "mean ± s.e."), \
  NaN @cross title if_any(elsewhere, "not the replica solution"), \
  NaN @square title if_any(unstable, "unstable"), \
  NaN with points linestyle 2 pointtype 1 pointsize 0.3 title if_any(gaps, "no limit")
unset multiplot
