# Compares Figures 1 and 2, and the runs behind them, with the stored reference (docs/checks.md).

# $(call check-results,quick,CACHE,FOLDER) is
#   check-results --runs CACHE/quick --figures FOLDER --reference data/reference/quick.json
check-results = $(BIN)/check-results --runs $2/$1 --figures $3 --reference $(ROOT)data/reference/$1.json

# The options that the user has set, such as noise-variance. N1 and N2 count as N, and K1 and K2 as K.
given-options = $(foreach name,$(filter $(uses.figures),$(given)),$(option.$(subst 1,,$(subst 2,,$(name)))))

# A command that sets the shell's variable `other`. If the user has given a setting another value than
# the paper's, that is a sentence which says so, and else it is empty. NOISE=1e-2 is no other value
# than 0.01.
find-other-setting = other=$(if $(given-options),$$($(call \
  check-results,paper,$(CACHE),$(FIGURES)) --other-settings $(call commas,$(given-options))))

# The last command of make figures. Only another setting switches the comparison off.
compare-with-reference = $(find-other-setting); if [[ $$other ]]; then echo "$$other"; \
  else $(call check-results,paper,$(CACHE),$(FIGURES)); fi >&2

# $(call fresh-runs,quick) is  make quick CACHE=CACHE/check, in an emptied cache and with the paper's
# settings. Cached runs would hide a change of the BLAS or of the machine.
fresh-cache = $(CACHE)/check
fresh-runs = { [[ ! -d $(CACHE) ]] || $(BIN)/manage-files --clean $(CACHE) check 2>/dev/null; } && \
  env -u MAKEFLAGS $(MAKE_COMMAND) --keep-going --no-print-directory --assume-old=packages \
  -f $(ROOT)Makefile $1 BIN=$(BIN) JOBS=$(JOBS) CACHE=$(fresh-cache) FIGURES=$(fresh-cache)/figures

# If a stage fails, check-results still runs, and names that stage in the JUnit file.
## check: run quick anew and compare all its numbers with the reference; JUnit XML in build/check.xml
uses.check =
junit = $(or $(BUILD),build)/check.xml
.PHONY: check
check: $(addprefix $(BIN)/,generate-data solve-RS iterate dft-theory compare rate-table manage-files \
  check-results) | packages
	@mkdir -p $(dir $(junit)); status=0; $(call fresh-runs,quick) || status=$$?; \
	  $(call check-results,quick,$(fresh-cache),$(fresh-cache)/figures/quick) --junit $(junit) >&2; \
	  exit $$status
	@$(remind)
