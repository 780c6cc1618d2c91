# Defines the runs of a "light" experiment, one that sets NAME.light to save disk space. Each run
# goes through all its stages in one recipe, and the program probe then removes the run's arrays. So
# the disk holds the arrays of only those runs that are in progress.

# probed-stages (sweeps.mk) calls a given function once for each stage of a run. Here it is given
# light-needs and light-command. For each stage in the list `wanted`, light-needs returns the
# stage's prerequisites, and light-command returns "build/bin/PROGRAM RUN OPTIONS &&". The stages'
# records are prerequisites too, because a record that is newer than readings.json was left by an
# interrupted run.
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

# Every seed would repeat the same warnings, so the stages' messages are printed only if one fails.
light-recipe = $(if $(filter 1,$V),,$(announce) $(@D);) exec 3>&2; \
  said=$$({ $(commands) :; } 2>&1 >/dev/null) || { status=$$?; echo "$$said" >&2; exit $$status; }
