# Plots how the theory's error falls with N, for classification and for regression. The errors shown
# are those of C_rho(t, s), of kappa(t), and of the distribution of phi(t).
load "style.gp"
data = file(ARG1, "scaling.dat")

set multiplot layout 1, 2 title "Root-mean-square error of the theory over seeds,  {/:Italic t}, {/:Italic s} ≤ 10"
set logscale xy
set format xy "10^{%T}"
set xlabel "{/:Italic N}" offset 0, 0.4
set ylabel "error" offset 0.8, 0
set xrange [50:6e5]
set yrange [3e-4:1]
set key top right
array titles = ["(a) Classification: probit, Hadamard design", \
                "(b) Regression: Laplace noise, Gaussian design"]
do for [i = 0:1] {
  set title titles[i + 1] offset 0, -0.5
  plot data index i using 1:2:3 with yerrorlines linestyle 1 \
         title "{/:Italic C_ρ}({/:Italic t}, {/:Italic s}), relative", \
       "" index i using 1:4:5 with yerrorlines linestyle 4 title "{/:Italic κ}({/:Italic t}), relative", \
       "" index i using 1:6:7 with yerrorlines linestyle 5 title "law of {/:Italic φ}({/:Italic t})", \
       0.4/sqrt(x) linestyle 3 title "slope −1/2"
}
unset multiplot
