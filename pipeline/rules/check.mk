# Compares Figures 1 and 2, and the runs behind them, with the stored reference (docs/checks.md).

# Returns the command that compares runs and figures with the stored reference. For example,
# $(call check-results,quick,CACHE,FOLDER) is
#   check-results --runs CACHE/quick --figures FOLDER --reference data/reference/quick.json
check-results = $(BIN)/check-results --runs $2/$1 --figures $3 --reference $(ROOT)data/reference/$1.json

# The option names of the figures' settings that the user gave on the command line. After
# `make figures NOISE=0.1`, for example, given-options is noise-variance. N1 and N2 give the same
# option as N, and K1 and K2 give the same option as K.
given-options = $(foreach name,$(filter $(uses.figures),$(given)),$(option.$(subst 1,,$(subst 2,,$(name)))))

# find-other-setting is a shell command that checks whether the user has changed a setting from the
# paper's value. If so, it sets the shell variable `other` to a sentence that reports the change.
# Otherwise it leaves `other` empty. Numbers are compared by value, so NOISE=1e-2 counts as the
# paper's 0.01.
find-other-setting = other=$(if $(given-options),$$($(call \
  check-results,paper,$(CACHE),$(FIGURES)) --other-settings $(call commas,$(given-options))))

# make figures runs this command to compare its results with the stored reference. The comparison is
# skipped only if a setting differs from the paper's.
compare-with-reference = $(find-other-setting); if [[ $$other ]]; then echo "$$other"; \
  else $(call check-results,paper,$(CACHE),$(FIGURES)); fi >&2

# $(call fresh-runs,quick) is a command that runs `make quick` from scratch, with the paper's
# settings. It empties the folder CACHE/check, named by fresh-cache, and uses that folder as the
# cache. Results from the ordinary cache are not reused, because they would hide a change of the
# BLAS library or the machine.
fresh-cache = $(CACHE)/check
fresh-runs = { [[ ! -d $(CACHE) ]] || $(BIN)/manage-files --clean $(CACHE) check 2>/dev/null; } && \
  env -u MAKEFLAGS $(MAKE_COMMAND) --keep-going --no-print-directory --assume-old=packages \
  -f $(ROOT)Makefile $1 BIN=$(BIN) JOBS=$(JOBS) CACHE=$(fresh-cache) FIGURES=$(fresh-cache)/figures

# `make check` runs check-results even if a stage has failed, so that the JUnit report names the
# failed stage.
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
