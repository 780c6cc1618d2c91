# The two panels of Figures 1 and 2. The caller sets run, a run directory, and model.
load "style.gp"

stats file(run, "labels.dat") \
  using (samples = $1, features = $2, noise = $3, mu_rho = $4, mu_measured = $6, 0) nooutput
stats file(run, "delta.dat") using 1 name "T" nooutput
times = T_max < 10 ? T_max : 10
# The axes follow the measured points: those that are zero or undefined cannot be drawn.
low = 1e300; high = 0
stats file(run, "delta.dat") \
  using (low = $2 > 0 && $2 < low ? $2 : low, high = $2 > high ? $2 : high, 0) nooutput
if (high == 0) { low = 1; high = 1 }
db(x) = x == x ? x : 0
stats file(run, "rse.dat") using ($1 <= times && $2 <= times ? db($5) : NaN) name "DB" nooutput

set multiplot title sprintf("%s,  {/:Italic N} = %d,  {/:Italic K} = %d,  {/:Italic σ}_0^2 = %g", \
                            model, samples, features, noise)
set tmargin at screen 0.84
set bmargin at screen 0.14

set lmargin at screen 0.06
set rmargin at screen 0.06 + 0.70*height/width
set title "(a) Two-time covariance against theory" offset 0, -0.5
set xlabel "{/:Italic t}" offset 0, 0.4
set ylabel "{/:Italic s}" norotate offset 1, 0
set cblabel "−10 log_{10} rse({/:Italic t}, {/:Italic s})  [dB]" offset 0.6, 0
set xrange [0.5:times + 0.5]
set yrange [0.5:times + 0.5]
# A cell can be exact, as (1, 1) is for a projector, so the scale ends 30 dB above the worst one.
bottom = 5*floor(DB_min/5.0)
set cbrange [bottom:bottom + 30]
set cbtics bottom, 5, bottom + 25 offset -0.5, 0
set cbtics add (sprintf("≥%d", bottom + 30) bottom + 30)
set xtics 1
set ytics 1
plot file(run, "rse.dat") using 1:2:(0.505):(0.505):(db($5)) with boxxyerror \
       fillstyle solid noborder linecolor palette notitle

set lmargin at screen 0.585
set rmargin at screen 0.98
set title "(b) Convergence"
set ylabel "Δ({/:Italic t}, {/:Italic t} − 1)" rotate offset -0.4, 0
set logscale y
set minussign
set format y "10^{%T}"
set xrange [0:T_max + 1]
set yrange [low/1e7:high*1e2]
set xtics autofreq
decades = ceil((log10(high/low) + 9)/8)
set ytics 10.0**decades
unset mytics
set grid
set key top right
positive(x) = x > 1e-300 ? x : 1e-300
# The line of slope mu_rho is lowered, since it would hide the theory's curve.
plot file(run, "delta.dat") using 1:(positive($3)) with lines linestyle 2 title "theory", \
     "" using 1:(positive($2)) with points linestyle 1 \
       title (mu_measured > 0 ? sprintf("measured, rate %#.4g", mu_measured) : "measured"), \
     "" using 1:(positive($4/1e3)) with lines linestyle 3 \
       title sprintf("slope {/:Italic μ_ρ} = %#.4g", mu_rho)
unset multiplot
