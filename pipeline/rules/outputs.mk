# From runs to figures and tables.

# An output notes which runs it shows, since other runs may well be older than it is.
sources-note = $(dir $1).$(notdir $1).sources
other-sources = $(if $(findstring <$(strip $2)>,$(file <$(call sources-note,$1))),,FORCE)
forget-sources = rm -f $(call sources-note,$1)
note-sources = echo $(call quote,<$(strip $2)>) >$(call sources-note,$1)

# $(eval $(call figure,STEM,SCRIPT,INPUT RECORDS,SCRIPT'S ARGUMENTS)) makes STEM.pdf and STEM.png.
# render replaces both or neither, so make need not delete one when it fails.
define figure
.PRECIOUS: $1.pdf $1.png
$1.pdf $1.png &: $3 $(addprefix $(ROOT)figures/,$2 style.gp render) $(call other-sources,$1,$4) \
  | packages
	@echo gnuplot $1.pdf $1.png >&2; $(call forget-sources,$1)
	@$(ROOT)figures/render $(ROOT)figures/$2 $1 $(call quote-words,$4)
	@$(call note-sources,$1,$4)

endef

# $(eval $(call table,STEM,MODE OF compare,RUNS,INPUT RECORDS)) makes STEM.md, .csv and .tex.
define table
$1.json: $4 $(call program,compare) $(call stale,$1.json,$2 $1) $(call other-sources,$1,$3)
	@echo compare $2 $1 >&2; $(call forget-sources,$1)
	@$(BIN)/compare $2 $1 $3 >/dev/null
	@$(call note-sources,$1,$3)
$1.md $1.csv $1.tex: $1.json ;

endef
