# Sets the tics of a logarithmic y axis that runs from LOW to HIGH:
#
#   call "tics.gp" (LOW) (HIGH)
#
# The tics are listed one by one. Since version 6.0.4, gnuplot spaces the tics of a short logarithmic
# axis evenly, in steps that can be far too small.
tics_low = log10(ARGV[1]); tics_high = log10(ARGV[2]); tics_decades = tics_high - tics_low

# tics_factors lists where the tics lie within a decade: "1 2 5" means 1, 2, 5, 10, 20, 50 and so
# on. A long axis has tics only at powers of ten, once in every tics_stride decades.
tics_factors = tics_decades < 2.5 ? "1 2 5" : tics_decades < 4 ? "1 3" : "1"
tics_stride = tics_decades < 9 ? 1 : tics_decades < 18 ? 2 : tics_decades < 45 ? 5 : \
              tics_decades < 90 ? 10 : tics_decades < 180 ? 20 : 50
tics_power(k) = gprintf("10^{%.0f}", k)
tics_label(factor, k) = tics_low > -4 && tics_high < 5 ? gprintf("%.10g", factor*10.0**k) : \
                        (factor == 1 ? "" : sprintf("%d×", factor)) . tics_power(k)

tics_list = ""
do for [tics_k = floor(tics_low):floor(tics_high)] {
  do for [tics_word in (tics_k % tics_stride ? "" : tics_factors)] {
    tics_place = tics_k + log10(real(tics_word))
    if (tics_place >= tics_low && tics_place <= tics_high) {
      tics_list = tics_list . sprintf(', "%s" %s.0e%d', tics_label(int(tics_word), tics_k), tics_word, tics_k)
    }
  }
}
eval sprintf("unset mytics; set ytics (%s)", tics_list[3:*])
undefine tics_*
