# The runs of an experiment with NAME.light set. Each goes through its stages in one recipe, and the
# probe then removes its arrays. So the disk holds the arrays of the runs under way, and no others.

# These two take the place of `stage` in probed-stages (sweeps.mk). For each stage that is wanted,
# light-needs gives the prerequisites, and light-command gives  build/bin/PROGRAM RUN OPTIONS &&.
# The records are prerequisites too: one that is newer than the readings is left from an interrupted run.
light-needs = $(if $(filter $2,$(wanted)),$(call program,$2) $(call other-arguments,$1,$4) \
  $(if $(filter-out probe,$2),$(or $(wildcard $1),FORCE)))
light-command = $(if $(filter $2,$(wanted)),\
  $(if $(filter 1,$V),echo >&3 $2 $3 $(call recipe-words,$4) &&) \
  $(call submit,$1) $(BIN)/$2 $3 $(call recipe-words,$4) &&)

# $(eval $(call light-run,EXPERIMENT,RUN,SETTINGS)) is the rule
#
#   RUN/readings.json:
#           generate-data RUN ... && solve-RS RUN ... && ... && probe RUN --probes ... --discard
define light-run
$(eval wanted := generate-data solve-RS $(if $($1.steps),iterate dft-theory) probe)
$2/readings.json: private commands = $(strip $(call probed-stages,light-command,$1,$2,$3,--discard))
$2/readings.json: $(strip $(call probed-stages,light-needs,$1,$2,$3,--discard)) ; @$$(light-recipe)
endef

# Every seed would repeat a stage's warning, so the stages are heard only if one fails.
light-recipe = $(if $(filter 1,$V),,$(announce) $(@D);) exec 3>&2; \
  said=$$({ $(commands) :; } 2>&1 >/dev/null) || { status=$$?; echo "$$said" >&2; exit $$status; }
