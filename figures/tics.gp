# Sets the tics of one axis, as closely as their labels allow:
#
#   call "tics.gp" "x" (LOW) (HIGH) (INCHES) "SCALE"
#
# LOW and HIGH are the ends of the axis, and INCHES is its length. SCALE is "linear", "logarithmic",
# or "powers" for a logarithmic axis whose labels are all written as 10^k.
#
# The tics are listed one by one. Left to itself, gnuplot lets labels overlap. And since version
# 6.0.4 it spaces the tics of a short logarithmic axis evenly, in steps that can be far too small.
tics_axis = ARG1; tics_low = real(ARGV[2]); tics_high = real(ARGV[3]); tics_inches = ARGV[4]
tics_linear = ARG5 eq "linear"
tics_most = 9
tics_digit_inches = 0.066

# Where a value lies on the axis, in inches.
tics_place(v) = tics_inches*(tics_linear ? (v - tics_low)/(tics_high - tics_low) : \
                             (log10(v) - log10(tics_low))/(log10(tics_high) - log10(tics_low)))
tics_within(v) = (tics_linear || v > 0) && abs(tics_place(v)/tics_inches - 0.5) < 0.5 + 1e-9

tics_as_powers = ARG5 eq "powers" || tics_high >= 1e6 || (tics_linear ? tics_high : tics_low) < 5e-4
tics_exponent(v) = floor(log10(v) + 1e-9)
tics_factor(v) = sprintf("%.10g", v/10.0**tics_exponent(v))
tics_label(v) = v <= 0 || !tics_as_powers ? gprintf("%.10g", v) : \
  (tics_factor(v) eq "1" ? "" : tics_factor(v) . "×") . gprintf("10^{%.0f}", tics_exponent(v))
# The room that a label needs, with a gap to the next. A label at the side needs only its height.
tics_room(v) = tics_digit_inches*(tics_axis eq "x" ? strlen(tics_label(v)) + 1.5 : 2.5)

# The choices, from the densest on. The first nine are even steps of 1, 2 or 5 times a power of ten.
# The others are round numbers in every decade, or in every second one, and so on.
tics_round = "1 2 5"
array tics_factors = ["1 2 5", "1 3", "1", "1", "1", "1", "1", "1", "1", "1", "1"]
array tics_strides = [1, 1, 1, 2, 3, 4, 5, 10, 20, 50, 100]
do for [tics_choice = (tics_linear || tics_high < 8*tics_low ? 1 : \
                       tics_high < 1000*tics_low ? 10 : 12):20] {
  tics_values = ""
  if (tics_choice <= 9) {
    tics_step = word(tics_round, (tics_choice - 1)%3 + 1)* \
      10.0**(floor(log10((tics_high - tics_low)/tics_most)) + (tics_choice - 1)/3)
    do for [tics_k = 0:floor((tics_high - tics_low)/tics_step) + 1] {
      tics_values = tics_values . sprintf(" %.12e", (floor(tics_low/tics_step) + tics_k)*tics_step)
    }
  } else {
    do for [tics_k = floor(log10(tics_low)):ceil(log10(tics_high))] {
      do for [tics_word in (tics_k%tics_strides[tics_choice - 9] ? "" : tics_factors[tics_choice - 9])] {
        tics_values = tics_values . sprintf(" %s.0e%d", tics_word, tics_k)
      }
    }
  }

  tics_list = ""; tics_count = 0; tics_fit = 1
  do for [tics_word in tics_values] {
    tics_value = real(tics_word)
    if (tics_within(tics_value)) {
      if (tics_count > 0) {
        tics_fit = tics_fit && tics_place(tics_value) - tics_place(tics_last) >= \
                               (tics_room(tics_value) + tics_room(tics_last))/2
      }
      tics_list = tics_list . sprintf(', "%s" %s', tics_label(tics_value), tics_word)
      tics_count = tics_count + 1; tics_last = tics_value
    }
  }
  # Under three tics would not show the scale, so labels that are a little close are the lesser harm.
  if (tics_count < 3 && exists("tics_kept") && tics_kept_count <= 4) { break }
  tics_kept = tics_list; tics_kept_count = tics_count
  if (tics_fit && tics_count <= tics_most) { break }
}
eval sprintf("unset m%stics; set %stics (%s)", tics_axis, tics_axis, tics_kept[3:*])
undefine tics_*
