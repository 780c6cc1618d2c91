# Sets the size, fonts, colours and line styles that all figures share. A script may set the
# variables width and height, in inches, before it loads this file. The default width spans two
# columns of a journal page.
if (!exists("width")) { width = 7.2 }
if (!exists("height")) { height = 3.2 }

set encoding utf8
if (output_format eq "pdf") {
  set terminal pdfcairo enhanced size width, height font "DejaVu Sans,9" fontscale 0.62
}
if (output_format eq "png") {
  dpi = 250
  set terminal pngcairo enhanced size width*dpi, height*dpi font "DejaVu Sans,9" \
    fontscale 0.62*dpi/72 linewidth dpi/144.0*1.4 pointscale dpi/72.0 dashlength 1
}
# The checks of a figure read coordinates from its SVG file, and gnuplot writes those with only two
# decimals. To gain precision, the SVG is enlarged tenfold, to 720 units per inch.
if (output_format eq "svg") {
  set terminal svg enhanced size width*720, height*720 font "DejaVu Sans,74"
}
# sized(8) returns the name of an 8-point font, for use as in "font sized(8)". The default font has
# 9 points.
sized(size) = sprintf(",%.1f", size*(output_format eq "svg" ? 74/9.0 : 1))

# These colours are from the palette of Okabe and Ito, which colour-blind readers can tell apart.
blue = "#0072B2"; vermilion = "#D55E00"; green = "#009E73"; purple = "#CC79A7"; orange = "#E69F00"
sky = "#56B4E9"

# The line styles 11 to 17 give the colour and the marker of a figure's first to seventh data
# series. The styles 1, 4, 5 and 6 are copies of the styles 11 to 14. The markers are not filled, so
# that none hides another.
array series_colour = [blue, purple, orange, sky, "#404040", green, vermilion]
array series_point = [6, 12, 10, 14, 2, 4, 8]
array series_size = [0.45, 0.55, 0.5, 0.5, 0.45, 0.4, 0.5]
series_look = "linecolor rgb series_colour[n] pointtype series_point[n] pointsize series_size[n]"
do for [n = 1:7] { eval sprintf("set style line %d %s linewidth 1.2", 10 + n, series_look) }
do for [n = 1:4] { eval sprintf("set style line %d %s linewidth 1.2", n > 1 ? n + 2 : 1, series_look) }
set style line 2 linecolor rgb "black" linewidth 1.2                    # theory
set style line 3 linecolor rgb "#707070" linewidth 1.5 dashtype (6, 4)  # asymptote

# "linestyle algorithm_style(NAME)" gives an algorithm the same colour and marker in every figure.
# An algorithm's position in this list is the number of its data series, and "-" is a placeholder.
# An algorithm that is not in the list gets series 5.
series_algorithms = "fixed - - - - pinned vamp"
algorithm_series(name) = 5 + int(sum [n = 1:7] (word(series_algorithms, n) eq name)*(n - 5))
algorithm_style(name) = 10 + algorithm_series(name)

# The symbol of the noise variance is written with Unicode's subscript 0 and superscript 2. With
# gnuplot's own markup, the two would be stacked so closely that they touch.
noise_symbol = "{/:Italic σ}₀²"
set minussign
set bars 0.6
set pointintervalbox 1e-3  # The blank around a point would hide a short error bar.

# All figures show the accuracy of a predicted covariance on this one scale, in dB (eq. 44). 20 dB
# is an error of 10%, and 70 dB is an error of 0.03%.
least_db = 20; most_db = 70

# The colour map is Viridis. Its lightness rises evenly, so it stays readable when printed in grey.
set palette defined (0 "#440154", 1 "#472d7b", 2 "#3b528b", 3 "#2c728e", 4 "#21918c", \
                     5 "#28ae80", 6 "#5ec962", 7 "#addc30", 8 "#fde725")
set border linewidth 0.8
set tics nomirror out scale 0.5
set grid linetype 1 linecolor rgb "#e8e8e8" linewidth 0.6; unset grid  # for a plain "set grid"
set key Left reverse samplen 2.2 spacing 1.25

# file() returns the path of a file in a directory. A relative path gets the prefix "./", because
# gnuplot would run a path that starts with "<" as a shell command.
file(directory, name) = (directory[1:1] eq "/" ? "" : "./") . directory . "/" . name
