# Compares Figures 1 and 2, and the runs behind them, with the stored reference (docs/checks.md).

# $(call check-results,quick,CACHE,FOLDER) is
#   check-results --runs CACHE/quick --figures FOLDER --reference data/reference/quick.json
check-results = $(BIN)/check-results --runs $2/$1 --figures $3 --reference $(ROOT)data/reference/$1.json

# The options that the user has set, such as noise-variance. N1 and N2 count as N, and K1 and K2 as K.
given-options = $(foreach name,$(filter $(uses.figures),$(given)),$(option.$(subst 1,,$(subst 2,,$(name)))))

# find-other-setting is a command that sets the shell variable `other`. If the user has given a
# setting a value that differs from the paper's, `other` is a sentence that says so. Otherwise it is
# empty. Numbers are compared by value, so NOISE=1e-2 counts as the paper's 0.01.
find-other-setting = other=$(if $(given-options),$$($(call \
  check-results,paper,$(CACHE),$(FIGURES)) --other-settings $(call commas,$(given-options))))

# make figures runs this command to compare its results with the stored reference. The comparison is
# skipped only if a setting differs from the paper's.
compare-with-reference = $(find-other-setting); if [[ $$other ]]; then echo "$$other"; \
  else $(call check-results,paper,$(CACHE),$(FIGURES)); fi >&2

# $(call fresh-runs,quick) empties CACHE/check, and then runs `make quick` with that folder as its
# cache and with the paper's settings. Reusing cached runs would hide a change of the BLAS library
# or of the machine.
fresh-cache = $(CACHE)/check
fresh-runs = { [[ ! -d $(CACHE) ]] || $(BIN)/manage-files --clean $(CACHE) check 2>/dev/null; } && \
  env -u MAKEFLAGS $(MAKE_COMMAND) --keep-going --no-print-directory --assume-old=packages \
  -f $(ROOT)Makefile $1 BIN=$(BIN) JOBS=$(JOBS) CACHE=$(fresh-cache) FIGURES=$(fresh-cache)/figures

# If a stage fails, check-results still runs, and names that stage in the JUnit file.
## check: redo make quick and compare its numbers with the reference; JUnit XML in build/check.xml
uses.check =
junit = $(or $(BUILD),build)/check.xml
.PHONY: check
check: $(addprefix $(BIN)/,generate-data solve-RS iterate dft-theory compare rate-table manage-files \
  check-results) | packages
	@mkdir -p $(dir $(junit)); status=0; $(call fresh-runs,quick) || status=$$?; \
	  $(call check-results,quick,$(fresh-cache),$(fresh-cache)/figures/quick) --junit $(junit) >&2; \
	  exit $$status
	@$(remind)
