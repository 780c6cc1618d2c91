# Manages the directories CACHE and FIGURES: locks them so that only one make at a time works there,
# and defines make clean, which empties CACHE.

# `elsewhere` lists the targets that use neither the directory CACHE nor the directory FIGURES.
# `working` lists the targets on the command line that do use one of these directories. `working` is
# empty under make -n and make -q, which run no recipe.
elsewhere := help packages build test test-% sanitize lint package
working := $(if $(only-asking),,$(filter-out $(elsewhere),$(MAKECMDGOALS)))

# Lock CACHE and FIGURES immediately, instead of in a recipe, because make decides which results are
# out of date while it reads the rules. The locked directories are exported in TAPDYN_LOCKED, so
# that a nested make does not wait for a lock that its parent holds.
ifneq ($(working),)
locked := $(if $(filter-out clean,$(working)),$(CACHE) $(FIGURES),$(wildcard $(CACHE)))
$(shell $(ROOT)pipeline/scripts/lock $$PPID $(call quote,$(TAPDYN_LOCKED)) $(locked))
$(if $(filter-out 0,$(.SHELLSTATUS)),$(error cannot work in CACHE=$(CACHE) and FIGURES=$(FIGURES)))
export TAPDYN_LOCKED := $(TAPDYN_LOCKED) $(realpath $(locked))
endif

# $(publish) FROM TO copies a file, but never overwrites one that the user has written or changed
# (store/ownership.hpp).
publish = $(BIN)/manage-files --publish

# cache-folders lists the folders of CACHE that the rules write to. `make clean` cleans only these
# folders. clean-cache is the command that does the cleaning, with the program manage-files. The
# command first builds manage-files, but only if CACHE exists and manage-files is missing or broken.
cache-folders := paper quick check run sweeps extras analyse spectra programs
clean-cache = [[ ! -d $(CACHE) ]] || { $(if $(build-cleaner),$(publish) 2>/dev/null || \
  $(build-cleaner);) rm -f $(CACHE)/.tapdyn-progress; $(BIN)/manage-files --clean $(CACHE) $(cache-folders); }

## clean: remove the cached runs, and nothing else that is in CACHE
uses.clean =
.PHONY: clean
ifeq ($(filter clean,$(working)),)
clean:
	$(clean-cache)
else ifeq ($(lastword $(working)),clean)
clean: $(filter-out clean,$(working))
	@$(clean-cache)
	@rmdir -- $(CACHE) 2>/dev/null || true
else ifeq ($(firstword $(working)),clean)
# For `make clean TARGET`, clean the cache immediately, instead of in a recipe. make decides which
# results are out of date while it reads the rules of TARGET, so the cache must be empty by then.
$(shell $(clean-cache))
$(if $(filter-out 0,$(.SHELLSTATUS)),$(error cannot clean CACHE=$(CACHE)))
clean: ; @:
else
$(error clean must be the first or the last of the targets '$(working)')
endif
