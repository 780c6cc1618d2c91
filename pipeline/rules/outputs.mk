# From runs to figures and tables.

# An output notes which runs it shows, since other runs may well be older than it is. The note is
# written under another name, and gets its own once the output is made.
sources-note = $(dir $1).$(notdir $1).sources
other-sources = $(if $(findstring <$(strip $2)>,<$(strip $(file <$(call sources-note,$1)))>),,FORCE)
drop-note = rm -f $(call sources-note,$1).partial; rmdir $(dir $1) 2>/dev/null || true
keep-note = mv -f $(call sources-note,$1).partial $(call sources-note,$1)

# $(call draft-note,OUTPUT,SOURCES) is some lines of a recipe. They write one source on each line.
define draft-note
mkdir -p $(dir $1); rm -f $(call sources-note,$1).partial; [[ ! -f $(call sources-note,$1) ]] || : >$(call sources-note,$1)
$(call in-batches,add-to-draft,$2,$1)
endef
add-to-draft = printf '%s\n' $(call quote-words,$1) >>$(call sources-note,$2).partial$(newline)

# $(call name-files,SENTENCE) ends a target. Standard output is left to its table.
name-files = printf '\n%s\n' $(call quote,$1) >&2

# $(eval $(call figure,STEM,SCRIPT,INPUT RECORDS,SCRIPT'S ARGUMENTS)) makes STEM.pdf and STEM.png.
# render replaces both or neither, so make need not delete one when it fails.
define figure
.PRECIOUS: $1.pdf $1.png
$1.pdf $1.png: private sources := $(subst $$,$$$$,$4)
$1.pdf $1.png &: $3 $(addprefix $(ROOT)figures/,$2 style.gp tics.gp render) \
  $(call other-sources,$1.pdf,$4) $(call lost,$(dir $1).$(notdir $1).svg) | packages
	@$$(announce) gnuplot $1.pdf $1.png
	@$(BIN)/rate-table --verify $(filter %.json,$3)
	@$$(call draft-note,$1.pdf,$$(sources))
	@PUBLISH='$(publish)' $(ROOT)figures/render $(ROOT)figures/$2 $1 $(call recipe-words,$4) || \
	  { $(call drop-note,$1.pdf); exit 1; }
	@$(call keep-note,$1.pdf)

endef

# $(eval $(call table,STEM,TOOL AND ITS OPTIONS,RUNS,INPUT RECORDS)) makes STEM.md, .csv and .tex.
# A tool may also be named by the flag of compare that hands over to it.
table = $(call tool-table,$1,$(call tool,$2),$(call tool-options,$2) --output $1,$3,$4)
tool = $(firstword $(foreach word,$1,$(tool.$(word))) $1)
tool-options = $(foreach word,$(filter-out $(call tool,$1),$1),$(if $(tool.$(word)),,$(word)))
tool.--table := rate-table
tool.--sweep := sweep-table
tool.--claims := check-claims
tool.--extras := extra-tables

define tool-table
$1.json: private sources := $4
$1.json: $5 $(call program,$2) $(call stale,$1.json,$3) $(call other-sources,$1,$4)
	@$$(announce) $2 $(call recipe-words,$3)
	@$$(call draft-note,$1,$$(sources))
	@$(BIN)/$2 $(call recipe-words,$3) --runs-from $(call sources-note,$1).partial >/dev/null || \
	  { status=$$$$?; $(call drop-note,$1); exit $$$$status; }
	@$(call keep-note,$1)
$1.md $1.csv $1.tex: $1.json ;

endef
