# Figures 1 and 2 and the table of rates, at each size in data/paper.mk.

# $(call paper-figure,SIZE,FIGURE,OUTPUT DIRECTORY)
define paper-figure
$(call run,$(CACHE)/$1/$2,$($1.$2),$(STEPS),$(SPECTRUM))
$(call figure,$3/$2,$2.gp,$(CACHE)/$1/$2/compare.json,$(CACHE)/$1/$2)
$3/$2.pdf $3/$2.png: $(ROOT)figures/panels.gp
$(CACHE)/$1/$2/instance.json: | check-$1

endef

# A bad option of either model is refused before any stage starts.
paper-check = $(if $(call stale,$(CACHE)/$1/$2/instance.json,$($1.$2))$(call \
  stale,$(CACHE)/$1/$2/summary.json,--steps $(STEPS)),$(BIN)/generate-data $(CACHE)/$1/$2 \
  --dry-run $(call recipe-words,--steps $(STEPS) $($1.$2)) >/dev/null;)

samples-in = $(patsubst N=%,%,$(filter N=%,$(subst --samples ,N=,$1)))

# $(call paper-outputs,TARGET,SIZE,OUTPUT DIRECTORY)
define paper-outputs
$(foreach fig,fig1 fig2,$(call paper-figure,$2,$(fig),$3))
$(call table,$3/mu_rho,rate-table,$(CACHE)/$2/fig1 $(CACHE)/$2/fig2,\
  $(CACHE)/$2/fig1/compare.json $(CACHE)/$2/fig2/compare.json)
.PHONY: $1 check-$2
check-$2: $(BIN)/generate-data
	@$$(if $$(and $$(K1),$$(K2)),$$(foreach fig,1 2,\
	  $$(call require-alpha,$$(call samples-in,$$($2.fig$$(fig))),$$(K$$(fig)))))
	@$(foreach fig,fig1 fig2,$(call paper-check,$2,$(fig)))
$1: $(addprefix $3/,fig1.pdf fig1.png fig2.pdf fig2.png mu_rho.json)

endef

# $(call check-results,SIZE,CACHE,OUTPUT DIRECTORY) compares those results with their reference.
check-results = $(BIN)/check-results --runs $2/$1 --figures $3 --reference $(ROOT)data/reference/$1.json

# Only the user can switch the comparison off, by giving a setting another value: NOISE=1e-2 is no
# other value than 0.01. This command sets the shell's variable `other` to a sentence that names such
# a setting, or to nothing.
find-other-setting = other=$(if $(given-options),$$($(call \
  check-results,paper,$(CACHE),$(FIGURES)) --other-settings $(call commas,$(given-options))))
# N1 and N2 set the option of N, and K1 and K2 that of K.
given-options = $(foreach name,$(filter $(uses.figures),$(given)),$(option.$(subst 1,,$(subst 2,,$(name)))))

## figures: Figures 1 and 2 and the table of rates at the paper's size; fails if they differ from the reference
$(eval $(call paper-outputs,figures,paper,$(FIGURES)))
figures: $(BIN)/check-results
	@cat $(FIGURES)/mu_rho.md
	@$(call name-files,The figures are $(FIGURES)/fig1 and fig2 (.png .pdf); the table is mu_rho (.md .csv .tex).)
	@$(find-other-setting); if [[ $$other ]]; then echo "$$other"; \
	  else $(call check-results,paper,$(CACHE),$(FIGURES)); fi >&2
	@$(remind)

## quick: the same at a small size, in figures/quick/
$(eval $(call paper-outputs,quick,quick,$(FIGURES)/quick))
quick:
	@cat $(FIGURES)/quick/mu_rho.md
	@$(call name-files,The figures and the table are in $(FIGURES)/quick/.)
	@$(remind)

# $(call fresh-runs,TARGETS) makes them from nothing, with the settings of data/paper.mk. Cached
# runs would hide a change of the BLAS or of the machine.
fresh-cache = $(CACHE)/check
fresh-runs = { [[ ! -d $(CACHE) ]] || $(BIN)/rate-table --clean $(CACHE) check 2>/dev/null; } && \
  env -u MAKEFLAGS $(MAKE_COMMAND) --keep-going --no-print-directory --assume-old=packages \
  -f $(ROOT)Makefile $1 BIN=$(BIN) JOBS=$(JOBS) CACHE=$(fresh-cache) FIGURES=$(fresh-cache)/figures

# If a stage fails, check-results still runs, and names that stage in the JUnit file.
## check: run quick anew and compare all its numbers with the reference; JUnit XML in build/check.xml
uses.check =
junit = $(or $(BUILD),build)/check.xml
.PHONY: check
check: $(addprefix $(BIN)/,generate-data solve-RS iterate dft-theory compare rate-table check-results) \
  | packages
	@mkdir -p $(dir $(junit)); status=0; $(call fresh-runs,quick) || status=$$?; \
	  $(call check-results,quick,$(fresh-cache),$(fresh-cache)/figures/quick) --junit $(junit) >&2; \
	  exit $$status
	@$(remind)
