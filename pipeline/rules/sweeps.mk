# Sweeps. An experiment NAME is a set of points, each of which is run for several seeds:
#
#   NAME.points   made by `grid` and `with` below
#   NAME.seeds    how many: the seeds are 1, 2, ...
#   NAME.probes   what probe measures in each run (src/tapdyn/claims/probes/)
#   NAME.steps    of iterate and dft-theory; left empty if no probe reads a trajectory
#   NAME.light    if set, a run keeps its records but not its arrays (light-runs.mk)
#
# Its runs are CACHE/sweeps/NAME/POINT/SEED, so a new point or seed adds to what is there.
#
# A point is one word: ENSEMBLE_LIKELIHOOD_N4096_alpha2_noise0.01, and then _OPTION@VALUE for each
# further option of a stage, without its dashes. These are flip, teacher-likelihood,
# teacher-noise-variance, teacher-flip, teacher-scale, replica, algorithm, damping and update-share;
# the last three need NAME.steps. K2048 may take the place of alpha2. So
#
#   $(call with,$(call grid,hadamard,probit,4096,2,0),damping,0.2 0.5)
#
# is hadamard_probit_N4096_alpha2_noise0_damping@0.2, and the same with 0.5.

commas = $(subst $() ,$(comma),$(strip $1))

# $(call grid,ENSEMBLES,LIKELIHOODS,SIZES,ALPHAS,NOISE VARIANCES) is every combination, each as one
# word. The ensemble haar@C has a geometric spectrum of condition number C.
grid = $(foreach e,$1,$(foreach l,$2,$(foreach v,$5,$(foreach a,$4,$(foreach n,$3,\
  $e_$l_N$n_alpha$a_noise$v)))))

# $(call with,POINTS,OPTION,VALUES) gives each point each value; with no values, it leaves them be.
with = $(if $(strip $3),$(foreach p,$1,$(foreach v,$3,$p_$(strip $2)@$v)),$1)

# $(call options,POINT,NAMES) are those of its further options, as a stage takes them.
further = $(wordlist 6,99,$(subst _, ,$1))
options = $(subst @, ,$(addprefix --,$(filter $(2:=@%),$(call further,$1))))
schedule-options := damping update-share
later-options := replica algorithm $(schedule-options)

# generate-data gets all that no later stage takes, and so refuses an unknown option.
point-arguments = $(call point-options,$(subst _, ,$1)) \
  $(subst @, ,$(addprefix --,$(filter-out $(later-options:=@%),$(call further,$1))))
point-options = --ensemble $(subst @, --condition-number ,$(word 1,$1)) --likelihood $(word 2,$1) \
  --samples $(patsubst N%,%,$(word 3,$1)) \
  $(patsubst K%,--features %,$(patsubst alpha%,--alpha %,$(word 4,$1))) \
  --noise-variance $(patsubst noise%,%,$(word 5,$1))

# $(call point-run,RUN,ARGUMENTS OF generate-data,STEPS,SPECTRUM,POINT)
point-run = $(call run,$1,$2,$3,$4,$(call options,$5,replica),$(call options,$5,algorithm),\
  $(call options,$5,$(schedule-options)))

# $(call probed-run,EXPERIMENT,RUN,ARGUMENTS OF generate-data,POINT)
define probed-run
$(call point-run,$2,$3,$(or $($1.steps),$(STEPS)),$($1.spectrum),$4)
$(call stage,$2/readings.json,probe,$2,\
  --probes $(call commas,$($1.probes)) $(call options,$4,algorithm),\
  $(if $($1.steps),$(call trajectories,$2,$(call options,$4,algorithm)),$2/rs.json))
endef

# $(call point,EXPERIMENT,DIRECTORY,SEEDS)
define point
$(if $($1.steps),,$(if $(call options,$(notdir $2),algorithm $(schedule-options)),\
  $(error $1.steps is empty, but the point $(notdir $2) says how to iterate)))
$(foreach seed,$3,$(eval $(call $(if $($1.light),light,probed)-run,$1,$2/$(seed),\
  $(call point-arguments,$(notdir $2)) --seed $(seed),$(notdir $2))))
$(call stage,$2/point.json,gather,$2,--experiment $1 --seeds $($1.seeds),\
  $(3:%=$2/%/readings.json))
endef

# $(call points,EXPERIMENTS) lists their points, and defines the rules of each the first time.
points = $(foreach name,$1,$(call define-once,$(name))$(call point-directories,$(name)))
point-directories = $(addprefix $(CACHE)/sweeps/$1/,$($1.points))
define-once = $(if $($1.defined),,$(eval $1.defined := $(shell seq $($1.seeds)))$(strip \
  $(foreach directory,$(call point-directories,$1),\
    $(eval $(call point,$1,$(directory),$($1.defined))))))

# $(eval $(call summary,STEM,TOOL AND ITS OPTIONS,EXPERIMENTS)) makes STEM.json from their points.
summary = $(eval many-stages := yes)$(call table,$1,$2,$(call points,$3),$(addsuffix /point.json,$(call points,$3)))

# Thousands of rules take seconds to define, so each target defines them only if it is asked for.
asked = $(filter $1,$(MAKECMDGOALS))

# The runs are small and many, so make's jobs use the cores, and each keeps to one thread.
$(CACHE)/sweeps/%: export OMP_NUM_THREADS = $(SWEEP_THREADS)
$(CACHE)/sweeps/%: export OPENBLAS_NUM_THREADS = $(SWEEP_THREADS)

## sweep: rate and error over SEEDS at each ENSEMBLE, LIKELIHOOD, N, ALPHA, NOISE and so on listed
## SEEDS=32: seeds per point of sweep, rates, verify and extras; outlook's are 8
SEEDS = 32
## SWEEP=sweep: names sweep's table, figures/sweeps/SWEEP.md
SWEEP = sweep
## SWEEP_THREADS=1: threads of each run of a sweep
SWEEP_THREADS = 1

own.points = $(chosen-points)
own.seeds = $(SEEDS)
own.probes = rate limit
own.steps = $(STEPS)
own.spectrum = $(SPECTRUM)

uses.sweep = $(point-settings) STEPS SPECTRUM SEEDS SWEEP SWEEP_THREADS
.PHONY: sweep check-sweep
ifneq ($(call asked,sweep),)
$(require-seeds)
$(call require,SWEEP,[[:alnum:]][-_.[:alnum:]]*,one word of letters and digits)
$(require-settings)
$(if $(K),$(error K is '$(K)', but sweep takes ALPHA instead))
unique = $(if $1,$(firstword $1) $(call unique,$(filter-out $(firstword $1),$1)))
own.points := $(call unique,$(own.points))
$(eval $(call summary,$(FIGURES)/sweeps/$(SWEEP),sweep-table,own))

# A bad point is refused before any other has run.
$(foreach directory,$(call points,own),$(own.defined:%=$(directory)/%/instance.json)): | check-sweep
check-sweep: $(BIN)/generate-data
	@$(foreach name,$(own.points),\
	  $(call try-instance,$(CACHE)/sweeps/own/$(name),$(call point-arguments,$(name)))$(newline))
sweep: $(FIGURES)/sweeps/$(SWEEP).json
	@cat $(FIGURES)/sweeps/$(SWEEP).md
	@$(remind)
endif

define newline


endef
