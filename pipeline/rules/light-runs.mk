# Defines the runs of a "light" experiment, which saves disk space. An experiment NAME is light if
# the variable NAME.light is set. One recipe takes a light run through all its stages. The last
# program, probe, takes its measurements and then deletes the run's arrays. The disk therefore holds
# arrays only for the runs that are in progress.

# A "light" run has a single rule for all its stages. light-needs returns one stage's prerequisites
# for that rule. light-command returns the stage's part of the recipe, which is the text
# "build/bin/PROGRAM RUN OPTIONS &&". probed-stages (sweeps.mk) calls both macros once for each
# stage, with the arguments RECORD,PROGRAM,RUN,OPTIONS. Both return nothing if PROGRAM is not in
# `wanted`, the list of stages that the run needs.
#
# The prerequisites include the stage's own record. A record that is newer than the run's final
# file, readings.json, shows that the run was interrupted and must be made again.
light-needs = $(if $(filter $2,$(wanted)),$(call program,$2) $(call other-arguments,$1,$4) \
  $(if $(filter-out probe,$2),$(or $(wildcard $1),FORCE)))
light-command = $(if $(filter $2,$(wanted)),\
  $(if $(filter 1,$V),echo >&3 $2 $3 $(call recipe-words,$4) &&) \
  $(call submit,$1) $(BIN)/$2 $3 $(call recipe-words,$4) &&)

# $(eval $(call light-run,EXPERIMENT,RUN,SETTINGS)) defines one rule that runs all the stages of
# RUN:
#
#   RUN/readings.json:
#           generate-data RUN ... && solve-RS RUN ... && ... && probe RUN --probes ... --discard
#
# The option --discard tells probe to delete the run's arrays after measuring them.
define light-run
$(eval wanted := generate-data solve-RS $(if $($1.steps),iterate dft-theory) probe)
$2/readings.json: private commands = $(strip $(call probed-stages,light-command,$1,$2,$3,--discard))
$2/readings.json: $(strip $(call probed-stages,light-needs,$1,$2,$3,--discard)) ; @$$(light-recipe)
endef

# The recipe that runs all the stages of one run in a "light" sweep. It prints the stages' messages
# only if a stage fails, because otherwise every seed would repeat the same warnings.
light-recipe = $(if $(filter 1,$V),,$(announce) $(@D);) exec 3>&2; \
  said=$$({ $(commands) :; } 2>&1 >/dev/null) || { status=$$?; echo "$$said" >&2; exit $$status; }
