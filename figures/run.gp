# Draws the two panels of Figure 1 for any run. ARG1 is the folder of the run's results, ARG2 is its
# ensemble, and ARG3 is its likelihood. ARG4 lists any further settings as OPTION=VALUE, separated
# by commas.

# replaced() returns `text` with every character `sign` replaced by `by`. The title uses it to spell
# out the @ in a name such as haar@1e4, because gnuplot would read an @ as markup.
replaced(text, sign, by) = strstrt(text, sign) == 0 ? text : \
  text[1:strstrt(text, sign) - 1] . by . replaced(text[strstrt(text, sign) + 1:*], sign, by)
model = replaced(ARG2, "@", ", condition number ") . ",  " . ARG3

settings = replaced(ARG4, ",", " ")
further = ""
do for [i = 1:words(settings)] {
  part = word(settings, i); at = strstrt(part, "=")
  if (part[1:at] eq "algorithm=") { algorithm = part[at + 1:*] }
  further = further . (i > 1 ? ",  " : "") . replaced(part[1:at - 1], "-", " ") . " " . part[at + 1:*]
}
# About 130 characters fit across the figure. A longer subtitle has its font scaled down by the
# factor `size`.
size = strlen(further) > 130 ? 130.0/strlen(further) : 1
if (further ne "") { subtitle = sprintf("\n{/*%.2f %s}", 0.9*size, further) }
run = ARG1
load "panels.gp"
