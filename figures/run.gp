# The two panels for any run. ARG1 names its point (pipeline/rules/sweeps.mk), and ARG2 its results.

# Enhanced text would read the name's _ and @ as markup.
replaced(text, sign, by) = strstrt(text, sign) == 0 ? text : \
  text[1:strstrt(text, sign) - 1] . by . replaced(text[strstrt(text, sign) + 1:*], sign, by)
parts = replaced(ARG1, "_", " ")
model = replaced(word(parts, 1), "@", ", condition number ") . ",  " . word(parts, 2)

further = ""
do for [i = 6:words(parts)] {
  part = word(parts, i); at = strstrt(part, "@")
  further = further . (i > 6 ? ",  " : "") . replaced(part[1:at - 1], "-", " ") . " " . part[at + 1:*]
}
# About 130 characters fill a line, so a longer one is set smaller.
size = strlen(further) > 130 ? 130.0/strlen(further) : 1
if (further ne "") { subtitle = sprintf("\n{/*%.2f %s}", 0.9*size, further) }
run = ARG2
load "panels.gp"
