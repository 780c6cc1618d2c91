# The five stages for any run. pipeline/figures.mk writes the same rules out for the paper's runs, and
# is the place to start reading.

# $(call run-stage,iterate,RUN,--steps 40) is the recipe that names the stage and runs
#   build/bin/iterate RUN --steps 40
# Under SLURM=yes, `submit` makes that a job.
define run-stage
@$(announce) $1 $2 $(call quote-words,$3)
@$(call submit,$@) $(BIN)/$1 $2 $(call quote-words,$3) >/dev/null
endef

# $(eval $(call stage,RUN/rs.json,solve-RS,RUN,--spectrum limit,RUN/instance.json)) is the rule
#
#   RUN/rs.json: RUN/instance.json
#           build/bin/solve-RS RUN --spectrum limit
#
# It is also run if the program or its options have changed (rules/cache.mk).
define stage
$1: $5 $(call program,$2) $(call stale,$1,$4)
	@$$(announce) $2 $3 $(call recipe-words,$4)
	@$(call submit,$1) $(BIN)/$2 $3 $(call recipe-words,$4) >/dev/null

endef

# $(eval $(call stages,stage,RUN,OPTIONS OF generate-data,steps=40 damping=0.2)) defines the five rules
# of a run. The last argument lists settings, and each program after generate-data receives only those
# that it accepts (rules/points.mk). `stage` is the function above, which writes one rule.
# rules/light-runs.mk passes another in its place.
define stages
$(call $1,$2/instance.json,generate-data,$2,$3,)
$(call $1,$2/rs.json,solve-RS,$2,$(call options,solve-RS,$4),$2/instance.json)
$(call $1,$(call results,$2,$4)/summary.json,iterate,$2,$(call options,iterate,$4),$2/rs.json)
$(call $1,$(call results,$2,$4)/theory.json,dft-theory,$2,$(call options,dft-theory,$4),$2/rs.json)
$(call $1,$(call results,$2,$4)/compare.json,compare,$2,$(call options,compare,$4),\
  $(call trajectories,$2,$4))
endef

# $(call results,RUN,algorithm=vamp) is RUN/vamp. The paper's algorithm keeps its records in RUN itself.
results = $1$(patsubst algorithm=%,/%,$(filter-out %=fixed,$(filter algorithm=%,$2)))
# $(call trajectories,RUN,algorithm=vamp) is RUN/vamp/summary.json RUN/vamp/theory.json.
trajectories = $(addprefix $(call results,$1,$2)/,summary.json theory.json)

# Two short forms, for users' own makefiles.

# $(eval $(call run,RUN,OPTIONS OF generate-data,40,limit,--algorithm vamp)) defines the five rules
# of a run of VAMP with 40 steps and --spectrum limit. Arguments 5 to 7 are optional, and hold
# options for the stages after generate-data.
run = $(call stages,stage,$1,$2,steps=$(strip $3) spectrum=$(strip $(or $4,empirical)) \
  $(subst =--, ,=$(subst $() ,=,$(strip $5 $6 $7))))

# $(eval $(call algorithm,RUN,ep,--steps 99)) is the rule that makes RUN/ep/summary.json by
#   build/bin/iterate RUN --algorithm ep --steps 99
algorithm = $(call stage,$1/$2/summary.json,iterate,$1,--algorithm $2 $3,$1/instance.json \
  $(call program,iterate-ep))
