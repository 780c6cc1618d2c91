# Draws maps over alpha and the noise variance. Each cell shows which algorithm needs the fewest
# steps, among the algorithms whose squared error is close to the smallest.
height = 4.9
load "style.gp"
data = file(ARG1, "winners.dat")
small = sized(8)
stats data index 0 using (samples = $1, seeds = $2, close = $3, 0) nooutput

# The map's cells are drawn with equal sizes, whatever their values of alpha and of the noise
# variance. These two strings collect the distinct values, and a value's position in its string is
# its coordinate on the axis.
alphas = ""; noises = ""
place(list, x) = sum [n = 1:words(list)] (word(list, n) eq sprintf("%.3g", x))*n
with_value(list, x) = place(list, x) ? list : list.sprintf(" %.3g", x)
stats data index 1 using (alphas = with_value(alphas, $1), noises = with_value(noises, $2), 0) nooutput
set xrange [0.5:words(alphas) + 0.5]
set yrange [0.5:words(noises) + 0.5]
set xtics () scale 0 offset 0, 0.3 font small
set for [n = 1:words(alphas)] xtics add (word(alphas, n) n)

array colours = ["#b0b0b0", blue, vermilion, green]
array titles = ["a tie", "fixed matrix (eq. 15)", "VAMP, extrapolated", "pinned"]
# shown(x) formats a ratio for a cell's label. A ratio below 10 is rounded down. Otherwise a ratio
# of 1.09, which counts as a tie, would be shown as 1.1, which counts as a win.
shown(x) = x < 10 ? sprintf("%.1f", floor(10*x + 1e-9)/10.0) : x < 999.5 ? sprintf("%.0f", x) : sprintf("%.0fk", x/1000)
set style fill transparent solid 0.45 noborder
unset key
set for [w = 1:4] object w rectangle at screen 0.22*w - 0.11, 0.1 size screen 0.03, 0.025 \
  fillcolor rgb colours[w] fillstyle transparent solid 0.45 noborder
set for [w = 1:4] label 2 + w at screen 0.22*w - 0.088, 0.1 titles[w] font small
set label 1 at screen 0.5, 0.05 center font small \
  "Upper number: the runner-up's steps over the winner's.  In brackets: eq. 15's squared error over the least."
set label 2 at screen 0.5, 0.02 center font small \
  sprintf("An algorithm competes only if its error is within %.0f%% of the least.", 100*(close - 1))

set multiplot layout 2, 4 margins 0.09, 0.995, 0.2, 0.86 spacing 0.012, 0.125 title sprintf( \
  "The fewest steps to a relative change of 10^{−3} (loose) or 10^{−10} (tight):  Hadamard design,  {/:Italic N} = %d,  %d seeds", \
  samples, seeds)
do for [panel = 0:7] {
  # The blocks of the data file are in a different order from the panels. The file has Laplace
  # before probit, and for each likelihood it has the wrong prior scale before the right one.
  row = panel/4; wrong = panel/2 % 2; tight = panel % 2
  block = 1 + 4*(1 - row) + 2*(1 - wrong) + tight
  set title sprintf("%s, %s\n%s", row ? "Laplace" : "probit", tight ? "tight" : "loose", \
    wrong ? "real prior half as large" : "right prior") font small offset 0, -0.7
  set xlabel (row ? "{/:Italic α}" : "") offset 0, 0.9
  set ylabel (panel % 4 ? "" : noise_symbol) offset 2, 0
  set ytics () scale 0 offset 0.5, 0 font small
  set for [n = 1:words(noises)] ytics add ((panel % 4 ? "" : word(noises, n)) n)
  plot for [w = 0:3] data index block \
         using (place(alphas, $1)):($3 == w ? place(noises, $2) : NaN):(0.48):(0.48) \
         with boxxyerror linecolor rgb colours[w + 1] notitle, \
       data index block using (place(alphas, $1)):(place(noises, $2) + 0.17):(valid(4) && $4 >= 1 ? shown($4) : "") \
         with labels font sized(7) notitle, \
       "" index block using (place(alphas, $1)):(place(noises, $2) - 0.2):($5 > close ? "(".shown($5).")" : "") \
         with labels font sized(6) notitle
  unset label; unset object
}
unset multiplot
