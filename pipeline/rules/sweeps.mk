# Defines the rules of sweeps. An experiment is a set of points, each of which is run with several
# seeds. These variables describe the experiment NAME:
#
#   NAME.points    The names of the points, as made by the macros `grid` and `with` in points.mk.
#   NAME.seeds     The number of seeds. The seeds are 1, 2, and so on.
#   NAME.probes    The measurements that the program probe makes on each run. They are defined in
#                  src/tapdyn/sweep/probes/.
#   NAME.steps     The number of steps for iterate and dft-theory. It may be empty if no probe reads
#                  their results and no point sets an algorithm or a schedule.
#   NAME.spectrum  The value of solve-RS's option --spectrum. The default is empirical.
#   NAME.light     If this is set, a run keeps its records but deletes its arrays (light-runs.mk).
#
# Each run has its own directory, CACHE/sweeps/NAME/POINT/SEED, so adding a point or a seed does not
# repeat the existing runs.

# $(call probed-stages,stage,EXPERIMENT,RUN,SETTINGS,OPTIONS) returns the rules of one run of a
# sweep. These are the rules of the five stages, and a sixth rule that measures the run, such as
#
#   RUN/readings.json: RUN/summary.json RUN/theory.json
#           build/bin/probe RUN --probes rate,limit OPTIONS
#
# The first argument names the macro that writes each rule, which is normally `stage` (stages.mk).
define probed-stages
$(call stages,$1,$3,$(call options,generate-data,$4),$4)
$(call $1,$3/readings.json,probe,$3,--probes $(call commas,$($2.probes)) $(call options,compare,$4) $5,\
  $(if $($2.steps),$(call trajectories,$3,$4),$3/rs.json))
endef
probed-run = $(call probed-stages,stage,$1,$2,$3,)

# $(eval $(call point,EXPERIMENT,POINT,1 2,SETTINGS)) defines the rules of one point of a sweep,
# with the seeds 1 and 2. It defines the rules of the runs POINT/1 and POINT/2, and this rule, which
# collects their measurements:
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

# $(call points,EXPERIMENTS) returns the directory CACHE/sweeps/EXPERIMENT/POINT of every point of
# the given experiments. The first call for an experiment also defines the experiment's rules, and
# stores the list of its seeds in the variable EXPERIMENT.defined.
points = $(foreach name,$1,$(call define-once,$(name))$(call point-directories,$(name)))
point-directories = $(addprefix $(CACHE)/sweeps/$1/,$($1.points))
define-once = $(if $($1.defined),,$(eval $1.defined := $(shell seq $($1.seeds)))$(strip \
  $(foreach name,$($1.points),\
    $(eval $(call point,$1,$(CACHE)/sweeps/$1/$(name),$($1.defined),$(call settings-of,$(name)))))))

# $(eval $(call summary,STEM,COMMAND,EXPERIMENTS)) defines the rule that makes one table from all
# the points of the EXPERIMENTS. COMMAND is a program with its options. For example, if COMMAND is
# sweep-table, the rule makes STEM.json by running
#   build/bin/sweep-table --output STEM --runs-from FILE
# where FILE lists the points' directories.
summary = $(eval many-stages := yes)$(call table,$1,$2,$(call points,$3),$(addsuffix /point.json,$(call points,$3)))

# $(call asked,TARGETS) returns those of the TARGETS that are on make's command line. For example,
# $(call asked,sweep theory) is "sweep" during `make sweep`. The makefiles use this to define a
# target's rules only when the target is requested, because thousands of rules take seconds to
# define.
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

# `tolerance` and `times` are options for the programs sweep-table and theory-curves. `times` is
# empty unless STEPS is a range, such as 1..20. It then tells the programs to plot the results
# against the step number.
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

# Every run of the sweep waits for check-sweep, which validates the settings of all the points. An
# invalid point is thus rejected before any work is done.
$(foreach directory,$(call points,own),$(own.defined:%=$(directory)/%/instance.json)): | check-sweep
check-sweep: $(BIN)/generate-data $(BIN)/sweep-table $(spectrum-file)
	@$(BIN)/sweep-table --dry-run $(times) $(tolerance) $(CACHE)
	@$(foreach name,$(own.points),\
	  $(call try-instance,$(CACHE)/sweeps/own/$(name),$(call settings-of,$(name)),$(own.steps))$(newline))
endif
