# Shows the user which stage is running. A stage's recipe begins with the command $(announce) WORDS,
# which prints the WORDS. In a target with many stages, such as a sweep, the command instead updates
# a single line such as "sweep: stage 12 of 160".

## V: with 1, sweeps and analyse too show every stage
V = 0
$(if $(filter-out 0 1,$(V)),$(error V is '$(V)', but must be 0 or 1))

announce = $(if $(and $(many-stages),$(filter-out 1,$(V))),$(progress),echo >&2)
progress = $(ROOT)pipeline/scripts/progress $(CACHE)/.tapdyn-progress $(this-make) \
  $(call quote,$(firstword $(MAKEFILE_LIST))) $(call quote,$(MAKECMDGOALS))
this-make := $(shell date +%s%N)

# `counting` is non-empty during the dry run (make -n) by which scripts/progress counts the stages
# that have to run. cache.mk then ignores the programs' dates. Otherwise a program that was relinked
# but is unchanged would make the dry run count stages that the real run skips.
counting := $(TAPDYN_COUNTING)
