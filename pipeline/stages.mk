# The method: five stages, each of which leaves one record in the run directory.

# $(call stage,RECORD,PROGRAM,RUN,ARGUMENTS,INPUT RECORDS)
define stage
$1: $5 $(call program,$2) $(call stale,$1,$4)
	@$$(announce) $2 $3 $(call recipe-words,$4)
	@$(call submit,$1) $(BIN)/$2 $3 $(call recipe-words,$4) >/dev/null

endef

# $(eval $(call run,RUN,ARGUMENTS OF generate-data,STEPS,SPECTRUM)) defines a run. Three more
# arguments go beyond the paper: the option --replica, the option --algorithm, and the schedule's.
define run
$(call stage,$1/instance.json,generate-data,$1,$2)
$(call stage,$1/rs.json,solve-RS,$1,--spectrum $(or $4,empirical) $5,$1/instance.json)
$(call stage,$(call results,$1,$6)/summary.json,iterate,$1,--steps $3 $6 $7,$1/rs.json)
$(call stage,$(call results,$1,$6)/theory.json,dft-theory,$1,--steps $3 $6 $7,$1/rs.json)
$(call stage,$(call results,$1,$6)/compare.json,compare,$1,$6,$(call trajectories,$1,$6))
endef

# VAMP's records lie in a folder of their own.
results = $1$(if $(filter vamp,$2),/vamp)
trajectories = $(addprefix $(call results,$1,$2)/,summary.json theory.json)

# $(eval $(call algorithm,RUN,NAME,ARGUMENTS OF iterate)) adds another algorithm to a run.
algorithm = $(call stage,$1/$2/summary.json,iterate,$1,--algorithm $2 $3,$1/instance.json)
