# The recipes and rules that turn runs into figures and tables.

# Each figure or table has a hidden file, its "note", which lists the runs or other sources that the
# figure or table was made from, one on each line. If the requested sources differ from the note,
# the output is made again. File dates would not reveal such a change, because the newly requested
# runs may be older than the output. A recipe first writes the note under a temporary name, as a
# "draft", and renames the draft once the output has been made.

# Returns the path of the hidden "note" that lists the sources of a figure or table. For example,
# $(call sources-note,figures/mu_rho) is figures/.mu_rho.sources.
sources-note = $(dir $1).$(notdir $1).sources
# $(call other-sources,OUTPUT,SOURCES) is empty if OUTPUT was last made from exactly these SOURCES.
# Otherwise it is FORCE, a prerequisite that causes OUTPUT to be made again.
other-sources = $(if $(findstring <$(strip $2)>,<$(strip $(file <$(call sources-note,$1)))>),,FORCE)

# $(call draft-note,OUTPUT,SOURCES) returns recipe lines that write SOURCES to a temporary file, the
# draft of OUTPUT's list of sources. For figures/mu_rho, the draft is
# figures/.mu_rho.sources.partial. The lines also empty the old list, so OUTPUT counts as out of
# date until keep-note installs the draft.
define draft-note
mkdir -p $(dir $1); rm -f $(call sources-note,$1).partial; [[ ! -f $(call sources-note,$1) ]] || : >$(call sources-note,$1)
$(call in-batches,add-to-draft,$2,$1)
endef
add-to-draft = @printf '%s\n' $(call quote-words,$1) >>$(call sources-note,$2).partial$(newline)
# These two commands deal with the draft list of sources that draft-note wrote. After OUTPUT has
# been made, $(call keep-note,OUTPUT) renames the draft to its final name. After a failure,
# $(call drop-note,OUTPUT) deletes the draft, and also OUTPUT's folder if that is empty.
keep-note = mv -f $(call sources-note,$1).partial $(call sources-note,$1)
drop-note = rm -f $(call sources-note,$1).partial; rmdir $(dir $1) 2>/dev/null || true

# $(call name-files,SENTENCE) is a command that prints SENTENCE. A recipe uses it at its end to tell
# the user which files were written. It prints to standard error, so that standard output holds only
# the table of results.
name-files = printf '\n%s\n' $(call quote,$1) >&2

# The following macros draw figures.

shared-scripts := $(addprefix $(ROOT)figures/,style.gp tics.gp render)

# $(call draw,fig1.gp,STEM,RUN) is the recipe that draws a figure. It first verifies the checksums
# of the data files that the rule's JSON prerequisites list, and then runs
#   figures/render figures/fig1.gp STEM RUN
# The script render calls gnuplot to draw STEM.pdf, STEM.png and a hidden SVG copy for the checks.
define draw
@$(announce) gnuplot $2.pdf $2.png
@$(BIN)/manage-files --verify $(filter %.json,$^)
@$(call draft-note,$2.pdf,$3)
@PUBLISH='$(publish)' $(ROOT)figures/render $(ROOT)figures/$1 $2 $(call quote-words,$3) || \
  { $(call drop-note,$2.pdf); exit 1; }
@$(call keep-note,$2.pdf)
endef

# $(eval $(call watch-figure,STEM,ARGUMENTS)) adds two reasons to redraw STEM.pdf and STEM.png: the
# gnuplot script was last run with different ARGUMENTS, or the figure's hidden copy .STEM.svg is
# missing. The two files are also marked .PRECIOUS, so make does not delete them if drawing fails.
# That is safe because figures/render replaces either both files or neither.
define watch-figure
.PRECIOUS: $1.pdf $1.png
$1.pdf $1.png: $(call other-sources,$1.pdf,$2) $(call lost,$(dir $1).$(notdir $1).svg)
endef

# $(eval $(call figure,STEM,SCRIPT,RECORDS,ARGUMENTS)) defines the rule that draws a figure by
# running the gnuplot script SCRIPT with the given ARGUMENTS:
#
#   STEM.pdf STEM.png &: RECORDS figures/SCRIPT
#           $(call draw,SCRIPT,STEM,ARGUMENTS)
#
# The sign &: tells make that one run of the recipe makes both files.
define figure
$(call watch-figure,$1,$4)
$1.pdf $1.png: private sources := $(subst $$,$$$$,$4)
$1.pdf $1.png &: $3 $(ROOT)figures/$2 $(shared-scripts) | packages
	$$(call draw,$2,$1,$$(sources))

endef

# The following macros make tables.

# $(call tabulate,rate-table,STEM,RUNS) is the recipe that makes a table by running
#   build/bin/rate-table --output STEM --runs-from FILE
# where FILE is a temporary file that lists the RUNS. An optional fourth argument holds further
# options for the program.
define tabulate
@$(announce) $1 $(call quote-words,$4 --output $2)
@$(call draft-note,$2,$3)
@$(BIN)/$1 $(call quote-words,$4 --output $2) --runs-from $(call sources-note,$2).partial >/dev/null || \
  { status=$$?; $(call drop-note,$2); exit $$status; }
@$(call keep-note,$2)
endef

# $(eval $(call watch-table,STEM,OPTIONS,RUNS)) adds reasons to remake the table STEM.json: the
# table was last made with different OPTIONS or from different RUNS, or one of its files is missing.
# The macro also defines STEM.md, STEM.csv and STEM.tex as targets, which are made along with
# STEM.json.
define watch-table
$1.json: $(call stale,$1.json,$2) $(call other-sources,$1,$3)
$1.md $1.csv $1.tex: $1.json ;
endef

# $(eval $(call table,STEM,sweep-table --tolerance=1e-3,RUNS,RECORDS)) defines this rule, which runs
# the program sweep-table on the RUNS to make a table:
#
#   STEM.json: RECORDS
#           $(call tabulate,sweep-table,STEM,RUNS,--tolerance=1e-3)
table = $(call tool-table,$1,$(call tool,$2),$(call tool-options,$2),$3,$4)
define tool-table
$(call watch-table,$1,$3 --output $1,$4)
$1.json: private sources := $4
$1.json: private further-options := $(subst $$,$$$$,$3)
$1.json: $5 $(call program,$2)
	$$(call tabulate,$2,$1,$$(sources),$$(further-options))

endef

# `tool` and `tool-options` split a command into its program and its options. For the command
# "sweep-table --tolerance=1e-3", `tool` returns sweep-table and `tool-options` returns
# --tolerance=1e-3. A command may also name its program by the matching flag of `compare`. For
# example, $(call tool,--sweep) is sweep-table, because `compare --sweep` runs sweep-table.
tool = $(firstword $(foreach word,$1,$(tool.$(word))) $1)
tool-options = $(foreach word,$(filter-out $(call tool,$1),$1),$(if $(tool.$(word)),,$(word)))
tool.--table := rate-table
tool.--sweep := sweep-table
tool.--claims := check-claims
tool.--extras := extra-tables
