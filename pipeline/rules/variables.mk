# Handles the variables that the user gives to make: keeps their values from being run as make or
# shell code, and warns of a variable that has no effect. This file is included first, so it also
# defines the small macros that all the other make files use.

# Returns the names of the variables with the given $(origin). For example, during
# `make run N=64 SEED=2`, $(call with-origin,command line) returns N and SEED.
with-origin = $(foreach name,$(.VARIABLES),$(if $(findstring $1,$(origin $(name))),$(name)))
given := $(sort $(call with-origin,command line))
in-environment := $(sort $(call with-origin,environment))

# Redefine with := every command-line variable whose value contains a $. This makes the $ an
# ordinary character. Otherwise make would expand it as a reference to a variable or a function.
$(foreach name,$(given),$(if $(findstring $$,$(value $(name))),\
  $(eval override export $$(name) := $$(value $$(name)))))

# only-asking is non-empty if make was started with -n or -q, in which case it runs no recipe.
only-asking := $(strip $(foreach flag,n q,$(findstring $(flag),$(firstword -$(MAKEFLAGS)))))

# These macros quote text for the shell. $(call quote,a b) is 'a b', and $(call quote-words,a b) is
# 'a' 'b'. recipe-words is like quote-words, but also doubles each $, so the text a$b becomes
# 'a$$b'. A recipe that is defined through $(eval) needs this, because make expands it once more.
quote = '$(subst ','\'',$1)'
quote-words = $(foreach word,$1,$(call quote,$(word)))
recipe-words = $(subst $$,$$$$,$(call quote-words,$1))

# $(call lost,FILES) is FORCE if one of the files does not exist, and is otherwise empty. A rule
# with the prerequisite FORCE always runs.
lost = $(if $(filter-out $(wildcard $1),$1),FORCE)

define newline


endef

# Calls a macro on a long list, 100 words at a time. This is needed because Linux limits a line of a
# recipe, or a command of $(shell), to 128 KiB. For a list of 150 words,
# $(call in-batches,f,WORDS,x) is
#   $(call f,THE FIRST 100 WORDS,x)$(call f,THE LAST 50 WORDS,x)
in-batches = $(if $(strip $2),$(call $1,$(wordlist 1,100,$2),$3)$(call \
  in-batches,$1,$(wordlist 101,$(words $2),$2),$3))

# `special` lists the characters that make or the shell would interpret. They are forbidden in
# variables such as CACHE, whose values become part of the names of targets.
special := " \# $$ % & ' ( ) * , : ; < = > ? [ \ ` { | ~
# $(call unfit,TEXT) is empty if TEXT is a single word with none of the characters in `special`, and
# is non-empty otherwise. For example, $(call unfit,a:b) is ":", the forbidden character.
unfit = $(strip $(filter-out 1,$(words $1)) $(foreach sign,$(special),$(findstring $(sign),$1)))
$(foreach name,$(filter CACHE FIGURES BUILD BIN EXPECTED,$(given)),$(if $(call unfit,$($(name))),\
  $(error $(name) is '$($(name))', but must be a path with no space and none of $(special); a \
  symbolic link will do)))
$(foreach name,$(filter JOBS WERROR PYTHON,$(given)),$(if $(call unfit,-$($(name))),\
  $(error $(name) is '$($(name))', but must be one word with none of $(special))))

# uses.TARGET lists the variables that affect TARGET, so that make can warn of a variable that has
# no effect. If uses.TARGET is undefined, every variable is assumed to affect TARGET. A variable
# that appears in no such list, such as CACHE, is assumed to affect every target.
uses.help =
uses.build =
uses.test =

# $(remind) is a command that warns of each variable that the user has set but that has no effect.
# make runs the command before any target. A target with long output runs the command again at its
# end, because the first warning will have scrolled off the screen.
remind = $(ROOT)pipeline/scripts/check-variables $(call quote,$(or $(MAKECMDGOALS),help)) \
  $(call quote,$(given)) $(call quote,$(ignored)) $(call quote,$(all-uses)) $(MAKEFILE_LIST)
ignored = $(foreach name,$(in-environment),$(if $(filter file,$(origin $(name))),$(name)))
all-uses = $(foreach list,$(sort $(filter uses.%,$(.VARIABLES))),$(list:uses.%=%) $($(list));)

# check-variables warns of variables that have no effect. It is made a prerequisite of the Makefile
# itself, because make tries to update the Makefile after reading all included files and before
# making any target. The check therefore runs first, but with every list uses.TARGET defined.
.PHONY: check-variables
$(ROOT)Makefile: | check-variables
check-variables:
	@$(remind)
