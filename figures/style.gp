# The look of every figure. A script may set width and height, in inches, before loading this.
# The default spans two columns of a journal page.
if (!exists("width")) { width = 7.2 }
if (!exists("height")) { height = 3.2 }

set encoding utf8
if (output_format eq "pdf") {
  set terminal pdfcairo enhanced size width, height font "DejaVu Sans,9" fontscale 0.62
} else {
  dpi = 250
  set terminal pngcairo enhanced size width*dpi, height*dpi font "DejaVu Sans,9" \
    fontscale 0.62*dpi/72 linewidth dpi/144.0*1.4 pointscale dpi/72.0 dashlength 1
}

# Okabe and Ito's colours, which colour-blind readers can tell apart.
blue = "#0072B2"; vermilion = "#D55E00"; green = "#009E73"; purple = "#CC79A7"; orange = "#E69F00"
set style line 1 linecolor rgb blue pointtype 6 pointsize 0.45 linewidth 1.2       # measured
set style line 2 linecolor rgb "black" linewidth 1.2                               # theory
set style line 3 linecolor rgb vermilion linewidth 1.5 dashtype (6, 4)             # asymptote
set style line 4 linecolor rgb green pointtype 4 pointsize 0.4 linewidth 1.2       # measured too
set style line 5 linecolor rgb purple pointtype 8 pointsize 0.5 linewidth 1.2      # measured too

# Viridis: even in lightness, so it survives printing in grey.
set palette defined (0 "#440154", 1 "#472d7b", 2 "#3b528b", 3 "#2c728e", 4 "#21918c", \
                     5 "#28ae80", 6 "#5ec962", 7 "#addc30", 8 "#fde725")
set border linewidth 0.8
set tics nomirror out scale 0.5
set grid linetype 1 linecolor rgb "#e8e8e8" linewidth 0.6; unset grid  # for a plain "set grid"
set key Left reverse samplen 2.2 spacing 1.25

# gnuplot would run a file name that starts with "<".
file(directory, name) = (directory[1:1] eq "/" ? "" : "./") . directory . "/" . name
