# The runs of an experiment with NAME.light set. Each goes through its stages in one recipe, and the
# probe then removes its arrays. So the disk holds the arrays of the runs under way, and no others.

# $(call light-stages,FUNCTION,EXPERIMENT,RUN,ARGUMENTS OF generate-data,POINT) calls the function
# with the RECORD, PROGRAM, RUN and ARGUMENTS of each stage.
light-stages = $(call $1,$3/instance.json,generate-data,$3,$4)\
  $(call $1,$3/rs.json,solve-RS,$3,--spectrum $(or $($2.spectrum),empirical) $(call options,$5,replica))\
  $(if $($2.steps),$(call light-trajectories,$1,$3,$(call results,$3,$(call options,$5,algorithm)),\
    --steps $($2.steps) $(call options,$5,algorithm $(schedule-options))))\
  $(call $1,$3/readings.json,probe,$3,\
    --probes $(call commas,$($2.probes)) $(call options,$5,algorithm) --discard)
light-trajectories = $(call $1,$3/summary.json,iterate,$2,$4) $(call $1,$3/theory.json,dft-theory,$2,$4)

# A record that is newer than the readings is left from a run that was interrupted.
light-needs = $(call program,$2) $(call other-arguments,$1,$4) \
  $(if $(filter-out probe,$2),$(or $(wildcard $1),FORCE))
light-command = $(if $(filter 1,$V),echo >&3 $2 $3 $(call recipe-words,$4) &&) \
  $(call submit,$1) $(BIN)/$2 $3 $(call recipe-words,$4) &&

# Every seed would repeat a stage's warning, so the stages are heard only if one fails.
define light-run
$2/readings.json: $(call light-stages,light-needs,$1,$2,$3,$4)
	@$(if $(filter 1,$V),,$$(announce) $2;) exec 3>&2; \
	said=$$$$({ $(call light-stages,light-command,$1,$2,$3,$4) :; } 2>&1 >/dev/null) || \
	  { status=$$$$?; echo "$$$$said" >&2; exit $$$$status; }

endef
