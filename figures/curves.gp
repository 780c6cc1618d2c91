# Draws the figure of make theory or make sweep, by loading the gnuplot script that the program
# theory-curves has written. ARG1 is the folder of that script, and ARG2 is its file name.
load (ARG1[1:1] eq "/" ? "" : "./") . ARG1 . "/" . ARG2
