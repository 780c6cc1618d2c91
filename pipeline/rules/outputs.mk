# The recipes and rules that turn runs into figures and tables.

# Each figure or table has a hidden file, its "note", that lists its sources, one on each line. The
# note shows when the output must be made again from different runs. Dates would not show that,
# since those runs may be older than the output. The note is first written as a draft, and is
# renamed once the output has been made.

# $(call sources-note,figures/mu_rho) is figures/.mu_rho.sources.
sources-note = $(dir $1).$(notdir $1).sources
# $(call other-sources,OUTPUT,SOURCES) is FORCE unless the note lists just these sources.
other-sources = $(if $(findstring <$(strip $2)>,<$(strip $(file <$(call sources-note,$1)))>),,FORCE)

# $(call draft-note,OUTPUT,SOURCES) is the lines of a recipe that write the draft, and empty the note.
define draft-note
mkdir -p $(dir $1); rm -f $(call sources-note,$1).partial; [[ ! -f $(call sources-note,$1) ]] || : >$(call sources-note,$1)
$(call in-batches,add-to-draft,$2,$1)
endef
add-to-draft = @printf '%s\n' $(call quote-words,$1) >>$(call sources-note,$2).partial$(newline)
# $(call keep-note,OUTPUT) makes the draft the note, and $(call drop-note,OUTPUT) removes it.
keep-note = mv -f $(call sources-note,$1).partial $(call sources-note,$1)
drop-note = rm -f $(call sources-note,$1).partial; rmdir $(dir $1) 2>/dev/null || true

# $(call name-files,SENTENCE) ends a target. It prints to standard error, so that standard output
# holds only the target's table.
name-files = printf '\n%s\n' $(call quote,$1) >&2

# Figures.

shared-scripts := $(addprefix $(ROOT)figures/,style.gp tics.gp render)

# $(call draw,fig1.gp,STEM,RUN) is the recipe that verifies the rule's records, and runs
#   figures/render figures/fig1.gp STEM RUN
# render calls gnuplot once for STEM.pdf and once for STEM.png.
define draw
@$(announce) gnuplot $2.pdf $2.png
@$(BIN)/manage-files --verify $(filter %.json,$^)
@$(call draft-note,$2.pdf,$3)
@PUBLISH='$(publish)' $(ROOT)figures/render $(ROOT)figures/$1 $2 $(call quote-words,$3) || \
  { $(call drop-note,$2.pdf); exit 1; }
@$(call keep-note,$2.pdf)
endef

# $(eval $(call watch-figure,STEM,SCRIPT'S ARGUMENTS)) has the figure drawn again if it was drawn with
# other arguments, or if its hidden SVG is gone. render replaces both files or neither, so make need
# not delete one when it fails.
define watch-figure
.PRECIOUS: $1.pdf $1.png
$1.pdf $1.png: $(call other-sources,$1.pdf,$2) $(call lost,$(dir $1).$(notdir $1).svg)
endef

# $(eval $(call figure,STEM,SCRIPT,RECORDS,SCRIPT'S ARGUMENTS)) is the rule
#
#   STEM.pdf STEM.png &: RECORDS figures/SCRIPT
#           $(call draw,SCRIPT,STEM,SCRIPT'S ARGUMENTS)
define figure
$(call watch-figure,$1,$4)
$1.pdf $1.png: private sources := $(subst $$,$$$$,$4)
$1.pdf $1.png &: $3 $(ROOT)figures/$2 $(shared-scripts) | packages
	$$(call draw,$2,$1,$$(sources))

endef

# Tables.

# $(call tabulate,rate-table,STEM,RUNS) is the recipe that runs
#   build/bin/rate-table --output STEM --runs-from FILE
# where FILE lists the runs. A fourth argument has further options of the tool.
define tabulate
@$(announce) $1 $(call quote-words,$4 --output $2)
@$(call draft-note,$2,$3)
@$(BIN)/$1 $(call quote-words,$4 --output $2) --runs-from $(call sources-note,$2).partial >/dev/null || \
  { status=$$?; $(call drop-note,$2); exit $$status; }
@$(call keep-note,$2)
endef

# $(eval $(call watch-table,STEM,TOOL'S OPTIONS,RUNS)) has the table made again if it was made with
# other options or from other runs. It also lets make be asked for STEM.md, .csv or .tex.
define watch-table
$1.json: $(call stale,$1.json,$2) $(call other-sources,$1,$3)
$1.md $1.csv $1.tex: $1.json ;
endef

# $(eval $(call table,STEM,sweep-table --tolerance=1e-3,RUNS,RECORDS)) is the rule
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

# In a call of `table`, a tool may be named by the flag of compare that runs it. For example,
# $(call tool,--sweep) is sweep-table, because `compare --sweep` runs sweep-table. tool-options
# returns the remaining words of its argument, which are the tool's options.
tool = $(firstword $(foreach word,$1,$(tool.$(word))) $1)
tool-options = $(foreach word,$(filter-out $(call tool,$1),$1),$(if $(tool.$(word)),,$(word)))
tool.--table := rate-table
tool.--sweep := sweep-table
tool.--claims := check-claims
tool.--extras := extra-tables
