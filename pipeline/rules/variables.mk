# Handles the variables that the user gives to make: keeps their values from being run as make or
# shell code, and warns of a variable that has no effect.

# $(call with-origin,command line) is N SEED after `make run N=64 SEED=2`.
with-origin = $(foreach name,$(.VARIABLES),$(if $(findstring $1,$(origin $(name))),$(name)))
given := $(sort $(call with-origin,command line))
in-environment := $(sort $(call with-origin,environment))

# make would expand a $ in a value from the command line. Redefining the variable with := makes the
# $ an ordinary character.
$(foreach name,$(given),$(if $(findstring $$,$(value $(name))),\
  $(eval override export $$(name) := $$(value $$(name)))))

# Not empty under make -n and make -q, which run no recipe.
only-asking := $(strip $(foreach flag,n q,$(findstring $(flag),$(firstword -$(MAKEFLAGS)))))

# Quoting for the shell. $(call quote,a b) is 'a b', and $(call quote-words,a b) is 'a' 'b'.
# $(call recipe-words,a $$b) is 'a' '$$b': like quote-words, but with each $ left doubled, for a
# recipe that passes through $(eval).
quote = '$(subst ','\'',$1)'
quote-words = $(foreach word,$1,$(call quote,$(word)))
recipe-words = $(subst $$,$$$$,$(call quote-words,$1))

define newline


endef

# Linux limits a line of a recipe, or a command of $(shell), to 128 KiB, so long lists are split.
# For a list of 150 words, $(call in-batches,f,WORDS,x) is
#   $(call f,THE FIRST 100 WORDS,x)$(call f,THE LAST 50 WORDS,x)
in-batches = $(if $(strip $2),$(call $1,$(wordlist 1,100,$2),$3)$(call \
  in-batches,$1,$(wordlist 101,$(words $2),$2),$3))

# Some variables' values become part of targets' names. Those values must not contain the characters
# in `special`, which make or the shell would interpret.
special := " \# $$ % & ' ( ) * , : ; < = > ? [ \ ` { | ~
# $(call unfit,a:b) is the offending character, a colon. The result is empty only for a single word
# without special characters.
unfit = $(strip $(filter-out 1,$(words $1)) $(foreach sign,$(special),$(findstring $(sign),$1)))
$(foreach name,$(filter CACHE FIGURES BUILD BIN EXPECTED,$(given)),$(if $(call unfit,$($(name))),\
  $(error $(name) is '$($(name))', but must be a path with no space and none of $(special); a \
  symbolic link will do)))
$(foreach name,$(filter JOBS WERROR PYTHON,$(given)),$(if $(call unfit,-$($(name))),\
  $(error $(name) is '$($(name))', but must be one word with none of $(special))))

# uses.TARGET lists the variables that a target reads. A target without such a list is taken to read
# them all. A variable that is in no list, such as CACHE, applies to every target.
uses.help =
uses.build =
uses.test =

# $(remind) is a command that warns of the user's variables that have no effect. It runs before any
# target. A long target runs it again at its end, since the first warning has scrolled away.
remind = $(ROOT)pipeline/scripts/check-variables $(call quote,$(or $(MAKECMDGOALS),help)) \
  $(call quote,$(given)) $(call quote,$(ignored)) $(call quote,$(all-uses)) $(MAKEFILE_LIST)
ignored = $(foreach name,$(in-environment),$(if $(filter file,$(origin $(name))),$(name)))
all-uses = $(foreach list,$(sort $(filter uses.%,$(.VARIABLES))),$(list:uses.%=%) $($(list));)

# make tries to update its own Makefile before any target, and after reading all included files. So
# a prerequisite of the Makefile runs first, and sees every uses.TARGET.
.PHONY: check-variables
$(ROOT)Makefile: | check-variables
check-variables:
	@$(remind)
