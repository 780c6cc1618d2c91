# Macros that define the rules of the five stages for any run. Read pipeline/figures.mk first: it
# writes out the same five rules in ordinary make syntax, for the paper's runs.

# $(call run-stage,iterate,RUN,--steps 40) is a recipe that tells the user which stage is starting,
# and then runs
#   build/bin/iterate RUN --steps 40
# With SLURM=yes, the command is submitted as a Slurm job.
define run-stage
@$(announce) $1 $2 $(call quote-words,$3)
@$(call submit,$@) $(BIN)/$1 $2 $(call quote-words,$3) >/dev/null
endef

# $(eval $(call stage,RUN/rs.json,solve-RS,RUN,--spectrum limit,RUN/instance.json)) defines the rule
#
#   RUN/rs.json: RUN/instance.json
#           build/bin/solve-RS RUN --spectrum limit
#
# The rule also runs if the program or its options have changed, or if one of its output files is
# missing (rules/cache.mk).
define stage
$1: $5 $(call program,$2) $(call stale,$1,$4)
	@$$(announce) $2 $3 $(call recipe-words,$4)
	@$(call submit,$1) $(BIN)/$2 $3 $(call recipe-words,$4) >/dev/null

endef

# $(eval $(call stages,stage,RUN,OPTIONS,steps=40 damping=0.2)) defines the rules of the five stages
# of RUN. OPTIONS are passed to generate-data. The last argument lists settings for the four later
# stages, and each stage receives only the settings that it accepts (rules/points.mk). The first
# argument names the macro that writes one stage's rule. That macro is `stage`, except in
# rules/light-runs.mk.
define stages
$(call $1,$2/instance.json,generate-data,$2,$3,)
$(call $1,$2/rs.json,solve-RS,$2,$(call options,solve-RS,$4),$2/instance.json)
$(call $1,$(call results,$2,$4)/summary.json,iterate,$2,$(call options,iterate,$4),$2/rs.json)
$(call $1,$(call results,$2,$4)/theory.json,dft-theory,$2,$(call options,dft-theory,$4),$2/rs.json)
$(call $1,$(call results,$2,$4)/compare.json,compare,$2,$(call options,compare,$4),\
  $(call trajectories,$2,$4))
endef

# Returns the directory that holds an algorithm's records: $(call results,RUN,algorithm=vamp) is
# RUN/vamp. For the fixed-matrix algorithm, which is the default, the directory is RUN itself.
results = $1$(patsubst algorithm=%,/%,$(filter-out %=fixed,$(filter algorithm=%,$2)))
# Returns the records that iterate and dft-theory write for a run. For example,
# $(call trajectories,RUN,algorithm=vamp) is "RUN/vamp/summary.json RUN/vamp/theory.json".
trajectories = $(addprefix $(call results,$1,$2)/,summary.json theory.json)

# The macros `run` and `algorithm` are shortcuts that users can call from their own makefiles.

# $(eval $(call run,RUN,OPTIONS,40,limit,--algorithm vamp)) defines the rules of the five stages of
# RUN, for VAMP with --steps 40 and --spectrum limit. OPTIONS are passed to generate-data. Arguments
# 5 to 7 are optional, and hold options for the later stages, such as --algorithm vamp in this
# example.
run = $(call stages,stage,$1,$2,steps=$(strip $3) spectrum=$(strip $(or $4,empirical)) \
  $(subst =--, ,=$(subst $() ,=,$(strip $5 $6 $7))))

# $(eval $(call algorithm,RUN,ep,--steps 99)) is the rule that makes RUN/ep/summary.json by
#   build/bin/iterate RUN --algorithm ep --steps 99
algorithm = $(call stage,$1/$2/summary.json,iterate,$1,--algorithm $2 $3,$1/instance.json \
  $(call program,iterate-ep))
