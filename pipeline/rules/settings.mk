# The settings that a user gives to make run, sweep and theory, and the points that they make.

point-settings := ENSEMBLE LIKELIHOOD N ALPHA NOISE $(further-variables)

## EIGENVALUES: for haar, a file that lists them; with ALPHA they are a law, and are resampled
EIGENVALUES =
## OPTIONS: how to read EIGENVALUES or DATA, as typed in a shell, such as --header yes; for analyse, any option of generate-data
OPTIONS =
# A target that takes EIGENVALUES uses these variables.
spectrum-variables = EIGENVALUES $(if $(EIGENVALUES),OPTIONS)

# The stages do not read the user's file of eigenvalues, but a copy in the cache that holds only the
# numbers. The copy's name is a hash of the file's content and of OPTIONS.
spectrum-file := $(if $(EIGENVALUES),$(CACHE)/spectra/$(shell file=$(call quote,$(EIGENVALUES)); \
  [[ ! -f $$file || ! -r $$file ]] || { cat <"$$file"; printf %s $(call quote,$(OPTIONS)); } | \
  sha256sum | cut -c-12))
# The copy is compared with the user's file whenever it is used, and is written only if it differs.
# Before it is written, solve-RS is run on the user's file, so that an error message names that file
# and not the copy.
$(CACHE)/spectra/%: FORCE | $(addprefix $(BIN)/,solve-RS read-numbers manage-files)
	@list=$$($(BIN)/read-numbers $(OPTIONS) -- $(call quote,$(EIGENVALUES)) 2>/dev/null) || true; \
	cmp -s - $@ <<<"$$list" || { \
	  $(BIN)/solve-RS --ensemble haar --alpha 1 --eigenvalues $(call quote,$(EIGENVALUES)) $(OPTIONS) >/dev/null || \
	    { echo "make: an option for EIGENVALUES is set by OPTIONS='--option value'" >&2; exit 2; }; \
	  mkdir -p $(@D); $(publish) /dev/stdin $@ <<<"$$list"; }

# chosen-points names every combination of the user's settings. If the user gives EIGENVALUES but no
# ALPHA, the list of eigenvalues sets the number of features. $(call points-at,2 4) names the same
# combinations, but with alpha = 2 and alpha = 4.
chosen-points = $(call points-at,$(if $(EIGENVALUES),$(if $(filter ALPHA,$(given)),$(ALPHA),-),$(ALPHA)))
points-at = $(call with,$(call with-each,$(call grid,$(ENSEMBLE),$(LIKELIHOOD),$(or $(N),4096),$1,\
  $(NOISE)),$(further-variables)),eigenvalues,$(spectrum-file))
# $(call with-each,POINTS,FLIP DAMPING) gives each point each value of those variables.
with-each = $(if $2,$(call with-each,$(call with,$1,$(option.$(firstword $2)),$($(firstword $2))),$(wordlist \
  2,99,$2)),$1)
# $(call unique,b a b) is b a.
unique = $(eval seen :=)$(foreach item,$1,$(if $(filter $(item),$(seen)),,$(eval seen += $$(item))))$(seen)

# The programs check whether a value makes sense. make checks only what they cannot: that the values
# are fit to become names of files and of rules, and that no two of its variables contradict each other.

# $(call require,SEEDS,[0-9]+,a whole number) stops make, unless the whole value matches the pattern, with
#   SEEDS is 'x', but must be a whole number
require = $(if $(shell [[ $(call quote,$($1)) =~ ^($2)$$ ]] && echo yes),,\
  $(error $1 is '$($1)', but must be $3))
require-seeds = $(call require,SEEDS,[1-9][0-9]{0$(comma)4},a whole number from 1 to 99999)
# $(call require-list,ENSEMBLE,@) stops make unless ENSEMBLE is a list of words made of letters,
# digits, the signs - + . and the characters of the second argument, here @.
require-list = $(call require,$1,\ *[-+.$2[:alnum:]][-+.$2[:alnum:]\ ]*,names or numbers between spaces)

# $(require-lists) applies that to every setting of a point.
define require-lists
$(call require-list,ENSEMBLE,@)$(foreach name,LIKELIHOOD ALPHA NOISE \
  $(foreach name,N $(further-variables),$(if $($(name)),$(name))),$(call require-list,$(name)))\
$(if $(filter %/,$(spectrum-file)),$(error EIGENVALUES is '$(EIGENVALUES)', but must be a readable file))\
$(if $(and $(EIGENVALUES),$(filter-out haar,$(ENSEMBLE))),\
  $(error ENSEMBLE is '$(ENSEMBLE)', but EIGENVALUES needs ENSEMBLE=haar))
endef
# $(require-settings) also requires that each point's name fits a file system.
require-settings = $(require-lists)$(call in-batches,require-short-names,$(chosen-points))
require-short-names = $(foreach name,$(shell printf '%s\n' $(call quote-words,$1) | awk 'length > 255'),\
  $(error the settings make the folder name $(name), but it may have at most 255 characters))

# $(call require-alpha,N,K) stops make if the user gives ALPHA too, and N/ALPHA does not round to K.
require-alpha = $(if $(and $2,$(filter ALPHA,$(given))),$(if $(shell LC_ALL=C awk \
  'BEGIN { if (!(ARGV[3] > 0) || (ARGV[1]/ARGV[3] - ARGV[2])^2 > 0.25) print "no" }' \
  $(call quote,$1) $(call quote,$2) $(call quote,$(ALPHA)) 2>&1),\
  $(error K is '$2' and ALPHA is '$(ALPHA)', but N is $1: give one of the two)))

# $(call try-instance,RUN,SETTINGS,STEPS) is  generate-data RUN --dry-run OPTIONS. It checks the options of
# all five stages and writes nothing, so that a bad value is refused before any work is done.
try-instance = $(BIN)/generate-data $1 --dry-run $(call quote-words,\
  $(call options,check,steps=$(or $3,$(STEPS)) spectrum=$(SPECTRUM) $2) $(call options,generate-data,$2)) >/dev/null
