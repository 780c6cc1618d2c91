# CACHE and FIGURES: one make at a time works in them, and make clean empties CACHE.

# The targets that leave both directories alone, and the others that were asked for.
elsewhere := help packages build test test-% sanitize lint package
working := $(if $(only-asking),,$(filter-out $(elsewhere),$(MAKECMDGOALS)))

# What is out of date is decided while the rules are read, so the locks are taken before that. A
# make that a recipe starts is told which ones it need not wait for.
ifneq ($(working),)
locked := $(if $(filter-out clean,$(working)),$(CACHE) $(FIGURES),$(wildcard $(CACHE)))
$(shell $(ROOT)pipeline/scripts/lock $$PPID $(call quote,$(TAPDYN_LOCKED)) $(locked))
$(if $(filter-out 0,$(.SHELLSTATUS)),$(error cannot work in CACHE=$(CACHE) and FIGURES=$(FIGURES)))
export TAPDYN_LOCKED := $(TAPDYN_LOCKED) $(realpath $(locked))
endif

# $(publish) FROM TO copies a file to its place, but never over a user's own (store/ownership.hpp).
publish = $(BIN)/manage-files --publish

# The folders of CACHE in which the rules put files. make clean looks in no other. It builds its
# program only if there is a cache, and no program that can do the job.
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
# The targets that follow must find the cache empty when their rules are read.
$(shell $(clean-cache))
$(if $(filter-out 0,$(.SHELLSTATUS)),$(error cannot clean CACHE=$(CACHE)))
clean: ; @:
else
$(error clean must be the first or the last of the targets '$(working)')
endif
