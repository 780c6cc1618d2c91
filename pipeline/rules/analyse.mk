# make analyse: the five stages on a user's own matrix, with VAMP and EP beside them.

## DATA=: for analyse: a table with a sample in each row, or a kernel; text or .npy
DATA =
## LABEL_COLUMN=last: its labels: a name, a number, or none to draw them (none for .npy or a kernel)
LABEL_COLUMN =
## LABELS=: or a file of labels
LABELS =
## KERNEL=linear: or rbf; or given, if DATA is the covariance itself
KERNEL = linear
## STANDARDISE=yes: with no, the columns and real labels are used as they are
STANDARDISE = $(or $(STANDARDIZE),yes)
## PRIOR_VARIANCE=1: the covariance is scaled to this mean diagonal; if empty, not scaled
PRIOR_VARIANCE = 1
## NEW=: a file of rows to predict; NEW_VARIANCES holds their prior variances, for KERNEL=given
NEW =
NEW_VARIANCES =
## OPTIONS=: more options of generate-data, as typed in a shell, such as --header yes
OPTIONS =

# make does not expand the user's text (variables.mk), and it must reach the shell only quoted.
uses.analyse = DATA LABEL_COLUMN LABELS KERNEL STANDARDISE STANDARDIZE PRIOR_VARIANCE NEW \
  NEW_VARIANCES OPTIONS LIKELIHOOD NOISE SEED STEPS
uses.analyze = $(uses.analyse)

.PHONY: analyse analyze
analyze: analyse
## analyse: say whether the theory applies to DATA, and which algorithm to use (NOISE is 0.25)
ifeq ($(DATA),)
analyse:
	@echo 'analyse: DATA is required, as in: make analyse DATA=$(ROOT)data/example.csv' >&2; exit 2
else

# $(call one-of,VARIABLE,VALUES) stops make unless the variable has one of them.
one-of = $(if $(filter-out $2,$(or $($1),?)),$(error $1 is '$($1)', but must be one of: $2))
$(call one-of,KERNEL,linear rbf given)
$(call one-of,STANDARDISE,yes no)

# Real labels are noisier than the paper's, and real runs converge more slowly.
unless-given = $(if $(filter file,$(origin $1)),$2,$($1))
analyse-noise := $(call unless-given,NOISE,0.25)
analyse-limits := --steps $(call unless-given,STEPS,200) --tolerance 1e-8 --allow-divergence

option = $(if $2,$(call quote,$1=$2))
analyse-given := $(filter given,$(KERNEL))
analyse-column := $(or $(LABEL_COLUMN),$(if \
  $(LABELS)$(analyse-given)$(filter %.npy,$(lastword $(DATA))),none,last))
analyse-options := $(call option,$(if $(analyse-given),--kernel,--design),$(DATA)) \
  $(call option,--labels,$(LABELS)) \
  $(if $(subst <none>,,<$(analyse-column)>),$(call option,--label-column,$(analyse-column))) \
  $(if $(filter yes,$(STANDARDISE)),--standardise-labels $(if $(analyse-given),,--standardise)) \
  $(if $(filter rbf,$(KERNEL)),--rbf) $(call option,--prior-variance,$(PRIOR_VARIANCE)) \
  $(call option,--likelihood,$(LIKELIHOOD)) $(call option,--noise-variance,$(analyse-noise)) \
  $(call option,--seed,$(SEED)) $(OPTIONS)

# A run is named after its options and its files' content, so no date or stamp has to be trusted.
# $(call content-key,OPTIONS,FILE,FILE)
content-key = $(shell { echo $(call quote,$1); for file in $(call quote,$2) $(call quote,$3); do \
  if [[ -f $$file && -r $$file ]]; then sha256sum <"$$file"; fi; done; } | sha256sum | cut -c-12)
safe-name = $(shell name=$$(basename -- $(call quote,$1)); printf %.40s "$${name%.*}" | \
  LC_ALL=C tr -c A-Za-z0-9_ -)
analyse-name := $(call safe-name,$(DATA))
analyse-id := $(analyse-name)-$(call content-key,$(analyse-options),$(DATA),$(LABELS))
analyse-run := $(CACHE)/analyse/$(analyse-id)
analyse-out := $(FIGURES)/analyse/$(analyse-id)

# The verdict repeats generate-data's notes, so its messages are shown only if it fails.
$(analyse-run)/instance.json: $(call program,generate-data) \
  $(call incomplete,$(analyse-run)/instance.json)
	@echo generate-data $(@D) $(analyse-options) >&2
	@messages=$$($(BIN)/generate-data $(@D) $(analyse-options) 2>&1) || { status=$$?; \
	  printf '%s\n' "$$messages" "analyse: the labels' column is set by LABEL_COLUMN=NAME (none \
	draws them), their kind by LIKELIHOOD, and other options by OPTIONS='--option value'" >&2; \
	  exit $$status; }

analyse-stage = $(eval $(call stage,$(analyse-run)/$1,$2,$(analyse-run),$3,$(4:%=$(analyse-run)/%)))
$(call analyse-stage,rs.json,solve-RS,--spectrum empirical,instance.json)
$(call analyse-stage,theory.json,dft-theory,--steps 20 --allow-failure,rs.json)
$(call analyse-stage,summary.json,iterate,$(analyse-limits),rs.json)
$(call analyse-stage,vamp/summary.json,iterate,--algorithm vamp $(analyse-limits),instance.json)
$(call analyse-stage,ep/summary.json,iterate,--algorithm ep --allow-divergence,instance.json)
$(call analyse-stage,analysis.json,analyse-run,,theory.json summary.json vamp/summary.json \
  ep/summary.json)
$(eval $(call figure,$(analyse-out)/analysis,analyse.gp,$(analyse-run)/analysis.json,\
  $(analyse-run) $(analyse-name)))

ifneq ($(NEW),)
analyse-new-options := $(call option,--predict,$(NEW)) \
  $(call option,--predict-variances,$(NEW_VARIANCES))
analyse-new := $(analyse-out)/predictions-$(call safe-name,$(NEW))-$(call \
  content-key,$(analyse-new-options),$(NEW),$(NEW_VARIANCES))
$(analyse-new).json: $(analyse-run)/ep/summary.json $(call incomplete,$(analyse-new).json)
	@$(BIN)/iterate $(analyse-run) $(analyse-new-options) --predictions $(analyse-new) >&2
endif

analyse: $(addprefix $(analyse-out)/analysis.,pdf png) $(addsuffix .json,$(analyse-new))
	@cmp -s $(analyse-run)/verdict.txt $(analyse-out)/verdict.txt || \
	  $(publish) $(analyse-out)/analysis $(analyse-run)/verdict.txt $(analyse-out)/verdict.txt
	@echo; cat $(analyse-out)/verdict.txt; echo
	@printf '%-12s %s\n' verdict $(analyse-out)/verdict.txt figure $(analyse-out)/analysis.png \
	  numbers $(analyse-run)/analysis.json "EP's answer" $(analyse-run)/ep/ \
	  $(if $(analyse-new),predictions $(analyse-new).csv)
	@$(remind)
endif
