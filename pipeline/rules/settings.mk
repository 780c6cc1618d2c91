# Checks the settings that a user gives to `make run`, `make sweep` and `make theory`, and turns
# them into points. A point is one combination of the settings' values.

point-settings := ENSEMBLE LIKELIHOOD N ALPHA NOISE $(further-variables)

## EIGENVALUES: for haar, a file that lists them; with ALPHA they are a law, and are resampled
EIGENVALUES =
## OPTIONS: how to read EIGENVALUES or DATA, as typed in a shell, such as --header yes; for analyse, any option of generate-data
OPTIONS =
# The variables that affect any target that accepts EIGENVALUES. OPTIONS says how to read the file
# of eigenvalues, so it has an effect only if EIGENVALUES is set.
spectrum-variables = EIGENVALUES $(if $(EIGENVALUES),OPTIONS)

# spectrum-file is the path of a copy, in the cache, of the user's file EIGENVALUES. The copy holds
# only the numbers, and the stages read it instead of the original. Its name is a hash of the
# original's content and of OPTIONS.
spectrum-file := $(if $(EIGENVALUES),$(CACHE)/spectra/$(shell file=$(call quote,$(EIGENVALUES)); \
  [[ ! -f $$file || ! -r $$file ]] || { cat <"$$file"; printf %s $(call quote,$(OPTIONS)); } | \
  sha256sum | cut -c-12))
# Makes the cached copy of the user's file EIGENVALUES. The recipe runs every time, but writes the
# copy only if the numbers in the two files differ. Before writing, it validates the user's file
# with solve-RS, so that an error message names the user's file and not the copy.
$(CACHE)/spectra/%: FORCE | $(addprefix $(BIN)/,solve-RS read-numbers manage-files)
	@list=$$($(BIN)/read-numbers $(OPTIONS) -- $(call quote,$(EIGENVALUES)) 2>/dev/null) || true; \
	cmp -s - $@ <<<"$$list" || { \
	  $(BIN)/solve-RS --ensemble haar --alpha 1 --eigenvalues $(call quote,$(EIGENVALUES)) $(OPTIONS) >/dev/null || \
	    { echo "make: an option for EIGENVALUES is set by OPTIONS='--option value'" >&2; exit 2; }; \
	  mkdir -p $(@D); $(publish) /dev/stdin $@ <<<"$$list"; }

# chosen-points lists the name of a point for every combination of the user's settings. If the user
# gives EIGENVALUES but not ALPHA, the points have no alpha, and the list of eigenvalues sets the
# number of features. $(call points-at,2 4) returns the points that ALPHA="2 4" would give.
chosen-points = $(call points-at,$(if $(EIGENVALUES),$(if $(filter ALPHA,$(given)),$(ALPHA),-),$(ALPHA)))
points-at = $(call with,$(call with-each,$(call grid,$(ENSEMBLE),$(LIKELIHOOD),$(or $(N),4096),$1,\
  $(NOISE)),$(further-variables)),eigenvalues,$(spectrum-file))
# $(call with-each,POINTS,VARIABLES) extends each of the POINTS by every combination of the values
# in the VARIABLES. For example, with FLIP=0.1 and DAMPING="0 0.5",
# $(call with-each,POINT,FLIP DAMPING) is "POINT_flip@0.1_damping@0 POINT_flip@0.1_damping@0.5".
with-each = $(if $2,$(call with-each,$(call with,$1,$(option.$(firstword $2)),$($(firstword $2))),$(wordlist \
  2,99,$2)),$1)
# Removes repeated words and keeps the order: $(call unique,b a b) is "b a".
unique = $(eval seen :=)$(foreach item,$1,$(if $(filter $(item),$(seen)),,$(eval seen += $$(item))))$(seen)

# The following macros check the user's settings. The programs already check that each value is
# valid, so make checks only two more things. Each value must be usable in the name of a file or a
# target, and no two variables may contradict each other.

# $(call require,VARIABLE,PATTERN,DESCRIPTION) stops make with an error unless the whole value of
# VARIABLE matches the regular expression PATTERN. For example, with SEEDS=x,
# $(call require,SEEDS,[0-9]+,a whole number) gives the error
#   SEEDS is 'x', but must be a whole number
require = $(if $(shell [[ $(call quote,$($1)) =~ ^($2)$$ ]] && echo yes),,\
  $(error $1 is '$($1)', but must be $3))
require-seeds = $(call require,SEEDS,[1-9][0-9]{0$(comma)4},a whole number from 1 to 99999)
# $(call require-list,ENSEMBLE,@) stops make unless ENSEMBLE is a list of words made of letters,
# digits, the signs - + . and the characters of the second argument, here @.
require-list = $(call require,$1,\ *[-+.$2[:alnum:]][-+.$2[:alnum:]\ ]*,names or numbers between spaces)

# $(require-lists) stops make with an error unless each setting of a point, such as ALPHA, is a list
# of names or numbers. If EIGENVALUES is given, it must be a readable file, and ENSEMBLE must be
# haar.
define require-lists
$(call require-list,ENSEMBLE,@)$(foreach name,LIKELIHOOD ALPHA NOISE \
  $(foreach name,N $(further-variables),$(if $($(name)),$(name))),$(call require-list,$(name)))\
$(if $(filter %/,$(spectrum-file)),$(error EIGENVALUES is '$(EIGENVALUES)', but must be a readable file))\
$(if $(and $(EIGENVALUES),$(filter-out haar,$(ENSEMBLE))),\
  $(error ENSEMBLE is '$(ENSEMBLE)', but EIGENVALUES needs ENSEMBLE=haar))
endef
# $(require-settings) makes all the checks of $(require-lists). It also stops make if the name of a
# point is longer than 255 characters, which is the limit for a folder's name.
require-settings = $(require-lists)$(call in-batches,require-short-names,$(chosen-points))
require-short-names = $(foreach name,$(shell printf '%s\n' $(call quote-words,$1) | awk 'length > 255'),\
  $(error the settings make the folder name $(name), but it may have at most 255 characters))

# $(call require-alpha,N,K) stops make with an error if the user has given both K and ALPHA and they
# contradict each other, that is, if N/ALPHA does not round to K.
require-alpha = $(if $(and $2,$(filter ALPHA,$(given))),$(if $(shell LC_ALL=C awk \
  'BEGIN { if (!(ARGV[3] > 0) || (ARGV[1]/ARGV[3] - ARGV[2])^2 > 0.25) print "no" }' \
  $(call quote,$1) $(call quote,$2) $(call quote,$(ALPHA)) 2>&1),\
  $(error K is '$2' and ALPHA is '$(ALPHA)', but N is $1: give one of the two)))

# $(call try-instance,RUN,SETTINGS,STEPS) is the command
#   build/bin/generate-data RUN --dry-run OPTIONS
# where OPTIONS are made from SETTINGS and the optional STEPS. The command validates the options of
# all five stages and writes nothing, so a bad value is rejected before any work is done.
try-instance = $(BIN)/generate-data $1 --dry-run $(call quote-words,\
  $(call options,check,steps=$(or $3,$(STEPS)) spectrum=$(SPECTRUM) $2) $(call options,generate-data,$2)) >/dev/null
