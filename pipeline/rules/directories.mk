# Manages the directories CACHE and FIGURES: locks them so that only one make at a time works there,
# and defines make clean, which empties CACHE.

# `elsewhere` lists the targets that touch neither directory. `working` is the requested targets
# that do, and is empty under make -n or -q.
elsewhere := help packages build test test-% sanitize lint package
working := $(if $(only-asking),,$(filter-out $(elsewhere),$(MAKECMDGOALS)))

# make decides what is out of date while it reads the rules, so the locks must be taken here, before
# that. TAPDYN_LOCKED tells a make that a recipe starts which locks its parent already holds.
ifneq ($(working),)
locked := $(if $(filter-out clean,$(working)),$(CACHE) $(FIGURES),$(wildcard $(CACHE)))
$(shell $(ROOT)pipeline/scripts/lock $$PPID $(call quote,$(TAPDYN_LOCKED)) $(locked))
$(if $(filter-out 0,$(.SHELLSTATUS)),$(error cannot work in CACHE=$(CACHE) and FIGURES=$(FIGURES)))
export TAPDYN_LOCKED := $(TAPDYN_LOCKED) $(realpath $(locked))
endif

# $(publish) FROM TO copies a file, but never overwrites one that the user has written or changed
# (store/ownership.hpp).
publish = $(BIN)/manage-files --publish

# The folders of CACHE in which the rules put files; make clean looks in no other. clean-cache
# builds the program manage-files only if there is a cache and no working manage-files.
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
# In `make clean TARGET`, the cache is cleaned at once and not in a recipe, because it must be empty
# when the rules of TARGET are read.
$(shell $(clean-cache))
$(if $(filter-out 0,$(.SHELLSTATUS)),$(error cannot clean CACHE=$(CACHE)))
clean: ; @:
else
$(error clean must be the first or the last of the targets '$(working)')
endif
