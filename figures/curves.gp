# The figure of make theory or make sweep. theory-curves writes its whole script, and this only runs
# it. The arguments are the script's folder and its name.
load (ARG1[1:1] eq "/" ? "" : "./") . ARG1 . "/" . ARG2
