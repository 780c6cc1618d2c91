# From runs to figures and tables.

# $(eval $(call figure,STEM,SCRIPT,INPUT RECORDS,SCRIPT'S ARGUMENTS)) makes STEM.pdf and STEM.png.
define figure
$1.pdf $1.png &: $3 $(addprefix $(ROOT)figures/,$2 style.gp render) | packages
	@echo gnuplot $1.pdf $1.png >&2
	@$(ROOT)figures/render $(ROOT)figures/$2 $1 $(call quote-words,$4)

endef

# $(eval $(call table,STEM,MODE OF compare,RUNS,INPUT RECORDS)) makes STEM.md, .csv and .tex.
define table
$1.json: $4 $(call program,compare) $(call stale,$1.json,$2 $1)
	@echo compare $2 $1 >&2
	@$(BIN)/compare $2 $1 $3 >/dev/null
$1.md $1.csv $1.tex: $1.json ;

endef
