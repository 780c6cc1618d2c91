# The variables that the user gives: their text stays text, and one that has no effect is named.

with-origin = $(foreach name,$(.VARIABLES),$(if $(findstring $1,$(origin $(name))),$(name)))
given := $(sort $(call with-origin,command line))
in-environment := $(sort $(call with-origin,environment))

# make would expand a $ in them. In a simple variable it is only a character.
$(foreach name,$(given),$(if $(findstring $$,$(value $(name))),\
  $(eval override export $$(name) := $$(value $$(name)))))

# Not empty under make -n and make -q, which run no recipe.
only-asking := $(strip $(foreach flag,n q,$(findstring $(flag),$(firstword -$(MAKEFLAGS)))))

# Text as one shell word, and each word of a list likewise; recipe-words is for a rule in $(eval).
quote = '$(subst ','\'',$1)'
quote-words = $(foreach word,$1,$(call quote,$(word)))
recipe-words = $(subst $$,$$$$,$(call quote-words,$1))

define newline


endef

# Linux limits a line of a recipe, or a command of $(shell), to 128 KiB. So for a long list,
# $(call in-batches,FUNCTION,WORDS,ARGUMENT) calls the function with 100 of the words at a time.
in-batches = $(if $(strip $2),$(call $1,$(wordlist 1,100,$2),$3)$(call \
  in-batches,$1,$(wordlist 101,$(words $2),$2),$3))

# Some values become part of targets' names, where make and the shell read these signs.
special := " \# $$ % & ' ( ) * , : ; < = > ? [ \ ` { | ~
unfit = $(strip $(filter-out 1,$(words $1)) $(foreach sign,$(special),$(findstring $(sign),$1)))
$(foreach name,$(filter CACHE FIGURES BUILD BIN EXPECTED,$(given)),$(if $(call unfit,$($(name))),\
  $(error $(name) is '$($(name))', but must be a path with no space and none of $(special); a \
  symbolic link will do)))
$(foreach name,$(filter JOBS WERROR PYTHON,$(given)),$(if $(call unfit,-$($(name))),\
  $(error $(name) is '$($(name))', but must be one word with none of $(special))))

# uses.TARGET lists the settings that a target reads. A target without such a list reads them all,
# and a variable that is in no list, such as CACHE, serves every target.
uses.help =
uses.build =
uses.test =

# $(remind) names the variables that have no effect. It runs before any target, and a long target
# ends with it, so that it does not scroll away.
remind = $(ROOT)pipeline/scripts/check-variables $(call quote,$(or $(MAKECMDGOALS),help)) \
  $(call quote,$(given)) $(call quote,$(ignored)) $(call quote,$(all-uses)) $(MAKEFILE_LIST)
ignored = $(foreach name,$(in-environment),$(if $(filter file,$(origin $(name))),$(name)))
all-uses = $(foreach list,$(sort $(filter uses.%,$(.VARIABLES))),$(list:uses.%=%) $($(list));)

# make first sees to its own makefile, and by then it has read all the others.
.PHONY: check-variables
$(ROOT)Makefile: | check-variables
check-variables:
	@$(remind)
