# Draws the AT line in the plane of alpha and the probability that the teacher flips a label. Two
# more panels show Delta at settings on the stable and on the unstable side of the AT line.
height = 3.1
load "style.gp"
data = file(ARG1, "phases.dat")
stats data index 0 using (samples = $1, seeds = $2, flip = $3, cut = $4, \
                          least = $5, most = $6, top = $7, 0) nooutput
stats data index 4 using 2 name "PLATEAU" nooutput
stats data index 5 using 1 name "CUT" nooutput

set multiplot title sprintf("A student who expects %g%% of flipped labels:  Hadamard design,  " . \
                            "{/:Italic N} = %d,  %d seeds", 100*flip, samples, seeds)
set tmargin at screen 0.84
set bmargin at screen 0.21
set format x "%g"

set lmargin at screen 0.07
set rmargin at screen 0.335
set title "(a) The AT line" offset 0, -0.5
set xlabel "{/:Italic α} = {/:Italic N}/{/:Italic K}" offset 0, 0.4
set ylabel "teacher's flips {/:Italic p}" offset 1, 0
set logscale x
set xrange [least:most]
set yrange [0:top]
set xtics 2, 2
unset mxtics
set ytics 0.1
set label 1 "Δ falls" at 2.8, 0.075 center front
set label 2 "Δ levels off" at 9, 0.35 center front
set key at screen 0.5, 0.035 center center maxrows 1 samplen 1.2 width -3
plot data index 1 using 1:2 with filledcurves y = top fillcolor rgb "#fbe9dc" notitle, \
     "" index 1 using 1:2 with lines linestyle 2 title "theory", \
     "" index 2 using 1:($3 < 1 ? $2 : NaN) with points linestyle 1 pointsize 0.3 \
       title "a perturbation shrinks", \
     "" index 2 using 1:($3 < 1 ? NaN : $2) with points linestyle 1 pointtype 7 pointsize 0.3 \
       title "it grows", \
     "" index 3 using 1:2:3 with yerrorbars linestyle 2 pointtype 12 pointsize 0.55 \
       title "it does neither"
unset label
unset logscale x

set lmargin at screen 0.43
set rmargin at screen 0.70
set title sprintf("(b) Either side, {/:Italic α} = %g", cut)
set xlabel "{/:Italic t}"
set ylabel "Δ({/:Italic t}, {/:Italic t} − 1)" offset 0.2, 0
set logscale y
set format y "10^{%T}"
set xrange [0:41]
set yrange [1e-8:1e4]
set xtics 10
set ytics 100
unset mytics
set key inside maxrows auto width 0 bottom left samplen 0.5 spacing 1.1
# From block 6 on, each block of the data file holds Delta(t, t - 1) for one flip probability, at
# the alpha of panel (b). The panel shows only the 7th, 3rd, 2nd and 1st of these blocks, because
# more curves would crowd it.
array shown[4] = [7, 3, 2, 1]
array style[4] = [6, 4, 1, 5]
array name[4]
do for [i = 1:4] {
  stats [*:*] [*:*] data index 5 + shown[i] using 6 nooutput
  name[i] = sprintf("{/:Italic p} = %g", STATS_max)
}
plot for [i = 1:4] data index 5 + shown[i] using 1:2 with lines linestyle 2 linewidth 0.9 notitle, \
     for [i = 1:4] "" index 5 + shown[i] every 3 using 1:3:4:5 with yerrorbars \
       linestyle style[i] pointsize 0.35 title name[i]
unset logscale y

set lmargin at screen 0.765
set rmargin at screen 0.985
set title sprintf("(c) The plateau, {/:Italic α} = %g", cut)
set xlabel "teacher's flips {/:Italic p}"
set ylabel "Δ at late times" offset 1, 0
set format y "%g"
set xrange [0:top]
set yrange [-0.04*PLATEAU_max:1.15*PLATEAU_max]
set xtics 0.1
set ytics 0, 2
set key top left samplen 1.2 spacing 1.25
plot data index 4 using 1:2 with lines linestyle 2 title "theory", \
     "" index 5 using 1:2:3 with yerrorbars linestyle 1 title "measured"
unset multiplot
