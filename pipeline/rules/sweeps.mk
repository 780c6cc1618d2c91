# Sweeps. An experiment NAME is a set of points, each of which is run for several seeds:
#
#   NAME.points   made by `grid` and `with` of points.mk; an algorithm or a schedule needs NAME.steps
#   NAME.seeds    how many: the seeds are 1, 2, ...
#   NAME.probes   what probe measures in each run (src/tapdyn/sweep/probes/)
#   NAME.steps    of iterate and dft-theory; left empty if no probe reads a trajectory
#   NAME.light    if set, a run keeps its records but not its arrays (light-runs.mk)
#
# Its runs are CACHE/sweeps/NAME/POINT/SEED, so a new point or seed adds to what is there.

# $(call probed-stages,stage,EXPERIMENT,RUN,SETTINGS,MORE OPTIONS OF probe) is a run's five rules, and
#
#   RUN/readings.json: RUN/summary.json RUN/theory.json
#           build/bin/probe RUN --probes rate,limit
define probed-stages
$(call stages,$1,$3,$(call options,generate-data,$4),$4)
$(call $1,$3/readings.json,probe,$3,--probes $(call commas,$($2.probes)) $(call options,compare,$4) $5,\
  $(if $($2.steps),$(call trajectories,$3,$4),$3/rs.json))
endef
probed-run = $(call probed-stages,stage,$1,$2,$3,)

# $(eval $(call point,EXPERIMENT,POINT,1 2,SETTINGS)) is those rules for POINT/1 and POINT/2, and
#
#   POINT/point.json: POINT/1/readings.json POINT/2/readings.json
#           build/bin/gather POINT --experiment EXPERIMENT --seeds 2
define point
$(if $($1.steps),,$(if $(call options,iterate,$4),\
  $(error $1.steps is empty, but the point $(notdir $2) says how to iterate)))
$(foreach seed,$3,$(eval $(call $(if $($1.light),light,probed)-run,$1,$2/$(seed),\
  steps=$(or $($1.steps),$(STEPS)) spectrum=$(or $($1.spectrum),empirical) $4 seed=$(seed))))
$(call stage,$2/point.json,gather,$2,--experiment $1 --seeds $($1.seeds),\
  $(3:%=$2/%/readings.json))
endef

# $(call points,EXPERIMENTS) is CACHE/sweeps/EXPERIMENT/POINT for each of their points. The first call for
# an experiment also defines its rules, and lists its seeds in EXPERIMENT.defined.
points = $(foreach name,$1,$(call define-once,$(name))$(call point-directories,$(name)))
point-directories = $(addprefix $(CACHE)/sweeps/$1/,$($1.points))
define-once = $(if $($1.defined),,$(eval $1.defined := $(shell seq $($1.seeds)))$(strip \
  $(foreach name,$($1.points),\
    $(eval $(call point,$1,$(CACHE)/sweeps/$1/$(name),$($1.defined),$(call settings-of,$(name)))))))

# $(eval $(call summary,STEM,TOOL AND ITS OPTIONS,EXPERIMENTS)) is the rule that runs the tool on all their
# points, as in  sweep-table POINT POINT ... --output STEM.
summary = $(eval many-stages := yes)$(call table,$1,$2,$(call points,$3),$(addsuffix /point.json,$(call points,$3)))

# $(call asked,sweep theory) returns those of the targets sweep and theory that are on make's
# command line. Thousands of rules take seconds to define, so a target's rules are defined only if
# the target is asked for.
asked = $(filter $1,$(MAKECMDGOALS))

# A sweep has many small runs. make runs them in parallel, so by default each uses only one thread.
$(CACHE)/sweeps/%: export OMP_NUM_THREADS = $(SWEEP_THREADS)
$(CACHE)/sweeps/%: export OPENBLAS_NUM_THREADS = $(SWEEP_THREADS)

## sweep: rate and error over SEEDS at each ENSEMBLE, LIKELIHOOD, N, ALPHA, NOISE and so on listed
## SEEDS: seeds per point of sweep, rates, verify and extras; outlook's are 8
SEEDS = 32
## SWEEP: the name of sweep's files in figures/sweeps/, and if given, of theory's in figures/theory/
SWEEP = sweep
## SWEEP_THREADS: threads of each run of a sweep
SWEEP_THREADS = 1

## TOLERANCE: sweep counts the steps until one changes rho by this share; so does theory, if it is given
TOLERANCE = 1e-3

# These are two options of sweep-table and theory-curves. If STEPS is a range, such as 1..20, the
# results are plotted against the step number.
tolerance = --tolerance=$(TOLERANCE)
times = $(if $(findstring ..,$(STEPS)),--times=$(STEPS))

own.points = $(chosen-points)
own.seeds = $(SEEDS)
own.probes = rate limit $(if $(times),errors)
own.steps = $(if $(times),$(lastword $(subst .., ,$(STEPS))),$(STEPS))
own.spectrum = $(SPECTRUM)

uses.sweep = $(point-settings) $(spectrum-variables) STEPS SPECTRUM SEEDS SWEEP SWEEP_THREADS TOLERANCE
.PHONY: sweep check-sweep
ifneq ($(call asked,sweep theory),)
$(call require,SWEEP,[[:alnum:]][-_.[:alnum:]]*,one word of letters and digits)
$(call require,TOLERANCE,[-+.[:alnum:]]+,one number)
$(call require,STEPS,[-+.[:alnum:]]+,one whole number$(comma) or a range such as 1..20)
$(if $(K),$(error K is '$(K)', but sweep and theory take ALPHA instead))
endif
ifneq ($(call asked,sweep),)
$(require-seeds)
$(foreach name,$(point-settings),$(if $(findstring ..,$($(name))),\
  $(error $(name) is '$($(name))', but sweep takes a list between spaces; theory takes a range)))
$(require-settings)
own.points := $(call unique,$(own.points))
$(eval $(call summary,$(FIGURES)/sweeps/$(SWEEP),sweep-table $(times) $(tolerance),own))

# A bad point is refused before any other has run.
$(foreach directory,$(call points,own),$(own.defined:%=$(directory)/%/instance.json)): | check-sweep
check-sweep: $(BIN)/generate-data $(BIN)/sweep-table $(spectrum-file)
	@$(BIN)/sweep-table --dry-run $(times) $(tolerance) $(CACHE)
	@$(foreach name,$(own.points),\
	  $(call try-instance,$(CACHE)/sweeps/own/$(name),$(call settings-of,$(name)),$(own.steps))$(newline))
endif
