# The settings of make run and make sweep, and their checks. sweeps.mk says what a point is.

## ENSEMBLE=hadamard: for run and sweep; or gaussian, gaussian-implicit, hadamard-literal, haar, haar@CONDITION_NUMBER
ENSEMBLE = hadamard
## ALGORITHM=fixed: or vamp; this and the next eight are for run and sweep
ALGORITHM =
## FLIP=0: the chance that a binary label is flipped, which the student knows
FLIP =
## TEACHER_LIKELIHOOD=: what really draws the labels, if not LIKELIHOOD
TEACHER_LIKELIHOOD =
## TEACHER_NOISE=: the real noise variance, if not NOISE
TEACHER_NOISE =
## TEACHER_FLIP=: the real chance of a flip, if not FLIP
TEACHER_FLIP =
## TEACHER_SCALE=1: the real prior's variance over the student's
TEACHER_SCALE =
## REPLICA=assumed: the fixed matrix is that of the student's belief; or true, of the real teacher
REPLICA =
## DAMPING=0: the share of the old iterate that a step keeps
DAMPING =
## UPDATE_SHARE=1: the chance that a site is renewed in a step
UPDATE_SHARE =

# Each VARIABLE:OPTION is left out of a point's name unless it is set, so the stage's default holds.
further-settings := FLIP:flip TEACHER_LIKELIHOOD:teacher-likelihood \
  TEACHER_NOISE:teacher-noise-variance TEACHER_FLIP:teacher-flip TEACHER_SCALE:teacher-scale \
  REPLICA:replica ALGORITHM:algorithm DAMPING:damping UPDATE_SHARE:update-share
variable-of = $(firstword $(subst :, ,$1))
option-of = $(lastword $(subst :, ,$1))
further-variables := $(foreach pair,$(further-settings),$(call variable-of,$(pair)))
point-settings := ENSEMBLE LIKELIHOOD N ALPHA NOISE $(further-variables)

# Every combination of the settings.
chosen-points = $(call with-each,$(call grid,$(ENSEMBLE),$(LIKELIHOOD),$(or $(N),4096),$(ALPHA),\
  $(NOISE)),$(further-settings))
with-each = $(if $2,$(call with-each,$(call with,$1,$(call option-of,$(firstword $2)),\
  $($(call variable-of,$(firstword $2)))),$(wordlist 2,99,$2)),$1)

# These values become names of files and of rules, so they are checked before either is made.
comma := ,
require = $(if $(shell [[ $(call quote,$($1)) =~ ^($2)$$ ]] && echo yes),,\
  $(error $1 is '$($1)', but must be $3))
require-seeds = $(call require,SEEDS,[1-9][0-9]{0$(comma)4},a whole number from 1 to 99999)
require-list = $(call require,$1,\ *[-+.$2[:alnum:]][-+.$2[:alnum:]\ ]*,names or numbers between spaces)
require-among = $(if $(filter-out $2,$($1)),\
  $(error $1 is '$($1)', but must be $(subst $() , or ,$2)))
# $(call require-numbers,VARIABLE,AWK'S CONDITION ON x,WORDS)
require-numbers = $(if $($1),$(if $(shell printf '%s\n' $(call quote-words,$($1)) | LC_ALL=C awk \
  '{ x = $$0 + 0 } !(/^([0-9]+\.?[0-9]*|\.[0-9]+)([eE][-+]?[0-9]+)?$$/ && $2)'),\
  $(error $1 is '$($1)', but must be $3)))

# generate-data checks its own options in try-instance. Those of the later stages are checked here,
# since a stage would refuse them only after the instance had been drawn.
define require-settings
$(call require-list,ENSEMBLE,@)$(foreach name,LIKELIHOOD ALPHA NOISE \
  $(foreach name,N $(further-variables),$(if $($(name)),$(name))),$(call require-list,$(name)))\
$(call require-among,ALGORITHM,fixed vamp)$(call require-among,REPLICA,assumed true)\
$(call require-numbers,DAMPING,x <= 0.999,from 0 to 0.999)\
$(call require-numbers,UPDATE_SHARE,x >= 0.001 && x <= 1,from 0.001 to 1)\
$(foreach name,$(chosen-points),$(if $(call too-long,$(name)),\
  $(error the settings make the folder name $(name), but it may have at most 255 characters)))
endef
too-long = $(if $(word 6,$(subst _, ,$1)),$(shell name=$(call quote,$1); echo "$${name:255}"))

# $(call try-instance,RUN,ARGUMENTS OF generate-data) is a command that writes nothing.
try-instance = $(BIN)/generate-data $1 --dry-run $(call quote-words,--steps $(STEPS) $2) >/dev/null
