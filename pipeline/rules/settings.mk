# The settings that the user gives to make run, sweep and theory, and their checks.

ENSEMBLE = hadamard
point-settings := ENSEMBLE LIKELIHOOD N ALPHA NOISE $(further-variables)

## EIGENVALUES=: for haar, a file that lists them; with ALPHA they are a law, and are resampled
EIGENVALUES =
## OPTIONS=: how to read EIGENVALUES or DATA, as typed in a shell, such as --header yes; for analyse, any option of generate-data
OPTIONS =
# A target that takes EIGENVALUES uses these variables.
spectrum-variables = EIGENVALUES $(if $(EIGENVALUES),OPTIONS)

# The stages read a plain copy of the eigenvalues. It is named by the file's content and the options.
spectrum-file := $(if $(EIGENVALUES),$(CACHE)/spectra/$(shell file=$(call quote,$(EIGENVALUES)); \
  [[ ! -f $$file || ! -r $$file ]] || { cat <"$$file"; printf %s $(call quote,$(OPTIONS)); } | \
  sha256sum | cut -c-12))
# The copy is checked whenever it is used, and is written only if it differs. Before that, solve-RS
# tries the file, so that a bad one is refused under its own name.
$(CACHE)/spectra/%: FORCE | $(addprefix $(BIN)/,solve-RS read-numbers rate-table)
	@list=$$($(BIN)/read-numbers $(OPTIONS) -- $(call quote,$(EIGENVALUES)) 2>/dev/null) || true; \
	cmp -s - $@ <<<"$$list" || { \
	  $(BIN)/solve-RS --ensemble haar --alpha 1 --eigenvalues $(call quote,$(EIGENVALUES)) $(OPTIONS) >/dev/null || \
	    { echo "make: an option for EIGENVALUES is set by OPTIONS='--option value'" >&2; exit 2; }; \
	  mkdir -p $(@D); $(publish) /dev/stdin $@ <<<"$$list"; }

# Every combination of the settings. Without ALPHA, a list of eigenvalues sets the count of features.
chosen-points = $(call points-at,$(if $(EIGENVALUES),$(if $(filter ALPHA,$(given)),$(ALPHA),-),$(ALPHA)))
points-at = $(call with,$(call with-each,$(call grid,$(ENSEMBLE),$(LIKELIHOOD),$(or $(N),4096),$1,\
  $(NOISE)),$(further-variables)),eigenvalues,$(spectrum-file))
# Each word once, in the order of the list.
unique = $(eval seen :=)$(foreach item,$1,$(if $(filter $(item),$(seen)),,$(eval seen += $$(item))))$(seen)
with-each = $(if $2,$(call with-each,$(call with,$1,$(option.$(firstword $2)),$($(firstword $2))),$(wordlist \
  2,99,$2)),$1)

# These values become names of files and of rules, so they are checked before either is made.
require = $(if $(shell [[ $(call quote,$($1)) =~ ^($2)$$ ]] && echo yes),,\
  $(error $1 is '$($1)', but must be $3))
require-seeds = $(call require,SEEDS,[1-9][0-9]{0$(comma)4},a whole number from 1 to 99999)
require-list = $(call require,$1,\ *[-+.$2[:alnum:]][-+.$2[:alnum:]\ ]*,names or numbers between spaces)
# $(call require-values,VARIABLE) holds it to the range or the words of data/settings.mk.
require-values = $(call require-$(if $(findstring ..,$(values.$1)),range,among),$1,$(values.$1))
require-among = $(if $(filter-out $2,$($1)),\
  $(error $1 is '$($1)', but must be $(subst $() , or ,$2)))
require-range = $(if $(shell printf '%s\n' $(call quote-words,$($1)) | LC_ALL=C awk \
  '!(/^([0-9]+\.?[0-9]*|\.[0-9]+)([eE][-+]?[0-9]+)?$$/ && $(subst .., <= +$$0 && +$$0 <= ,$(lastword $2)))'),\
  $(error $1 is '$($1)', but must be from $(subst .., to ,$(lastword $2))))

# generate-data checks the options that it knows, in try-instance. The others are checked here,
# since a stage would refuse them only after the instance had been drawn.
unchecked := $(foreach option,$(filter-out $(taken-by.check),$(later-options)),$(variable.$(option)))
define require-lists
$(call require-list,ENSEMBLE,@)$(foreach name,LIKELIHOOD ALPHA NOISE \
  $(foreach name,N $(further-variables),$(if $($(name)),$(name))),$(call require-list,$(name)))\
$(if $(filter %/,$(spectrum-file)),$(error EIGENVALUES is '$(EIGENVALUES)', but must be a readable file))\
$(if $(and $(EIGENVALUES),$(filter-out haar,$(ENSEMBLE))),\
  $(error ENSEMBLE is '$(ENSEMBLE)', but EIGENVALUES needs ENSEMBLE=haar))
endef
define require-settings
$(require-lists)\
$(foreach name,$(unchecked),$(if $($(name)),$(call require-values,$(name))))\
$(call in-batches,require-short-names,$(chosen-points))
endef
require-short-names = $(foreach name,$(shell printf '%s\n' $(call quote-words,$1) | awk 'length > 255'),\
  $(error the settings make the folder name $(name), but it may have at most 255 characters))

# $(call require-alpha,N,K): if the user gives both ALPHA and K, they must say the same.
require-alpha = $(if $(and $2,$(filter ALPHA,$(given))),$(if $(shell LC_ALL=C awk \
  'BEGIN { if (!(ARGV[3] > 0) || (ARGV[1]/ARGV[3] - ARGV[2])^2 > 0.25) print "no" }' \
  $(call quote,$1) $(call quote,$2) $(call quote,$(ALPHA)) 2>&1),\
  $(error K is '$2' and ALPHA is '$(ALPHA)', but N is $1: give one of the two)))

# $(call try-instance,RUN,SETTINGS,STEPS) is a command that writes nothing.
try-instance = $(BIN)/generate-data $1 --dry-run $(call quote-words,\
  $(call options,check,steps=$(or $3,$(STEPS)) $2) $(call options,generate-data,$2)) >/dev/null
