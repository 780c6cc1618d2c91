# Shows which stage is running. A recipe begins with $(announce) WORDS..., which prints the words.
# For a target with many stages, such as a sweep, it updates one line of progress instead.

## V: with 1, sweeps and analyse too show every stage
V = 0
$(if $(filter-out 0 1,$(V)),$(error V is '$(V)', but must be 0 or 1))

announce = $(if $(and $(many-stages),$(filter-out 1,$(V))),$(progress),echo >&2)
progress = $(ROOT)pipeline/scripts/progress $(CACHE)/.tapdyn-progress $(this-make) \
  $(call quote,$(firstword $(MAKEFILE_LIST))) $(call quote,$(MAKECMDGOALS))
this-make := $(shell date +%s%N)

# scripts/progress counts the stages by a dry run (make -n) with TAPDYN_COUNTING set. cache.mk then
# ignores the programs' dates: a dry run would count every stage of a program that was merely
# relinked as out of date.
counting := $(TAPDYN_COUNTING)
