# $(announce) WORDS... begins a recipe. It prints the words, unless the target has so many stages
# that one line of progress serves better.

## V: with 1, sweeps and analyse too show every stage
V = 0
$(if $(filter-out 0 1,$(V)),$(error V is '$(V)', but must be 0 or 1))

announce = $(if $(and $(many-stages),$(filter-out 1,$(V))),$(progress),echo >&2)
progress = $(ROOT)pipeline/scripts/progress $(CACHE)/.tapdyn-progress $(this-make) \
  $(call quote,$(firstword $(MAKEFILE_LIST))) $(call quote,$(MAKECMDGOALS))
this-make := $(shell date +%s%N)

# The script counts the stages with make -n, which must not take a relinked program for a new one.
counting := $(TAPDYN_COUNTING)
