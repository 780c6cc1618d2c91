# make analyse: fits a model to a user's own data, runs the fixed-matrix algorithm, VAMP and
# expectation propagation (EP) on it, and reports whether the theory applies (docs/own-data.md).

## DATA: for analyse: a table with a sample in each row, or a kernel; text or .npy
DATA =
## LABEL_COLUMN: its labels: a name, a number, or none to draw them; if empty, the last column of a text table
LABEL_COLUMN =
## LABELS: or a file of labels
LABELS =
## DROP: columns to leave out, between commas: names, or numbers from 1 as in the file
DROP =
## KERNEL: or rbf; or given, if DATA is the covariance itself
KERNEL = linear
## STANDARDISE: with no, the columns and real labels are used as they are
STANDARDISE = $(or $(STANDARDIZE),yes)
## WHITEN: with yes, the columns are replaced by an orthogonal basis of them
WHITEN = no
## FIT: fit NOISE, PRIOR_VARIANCE, INTERCEPT and LENGTH_SCALE to the labels, unless you set them
FIT = yes
## PRIOR_VARIANCE: the covariance is scaled to this mean diagonal; if empty, not scaled
PRIOR_VARIANCE = 1
## INTERCEPT: the prior variance of an intercept; 0 for none, as with FIT=no
INTERCEPT =
## LENGTH_SCALE: of KERNEL=rbf; with FIT=no, the median distance between rows
LENGTH_SCALE =
## NEW: a file of rows to predict
NEW =
## NEW_VARIANCES: for KERNEL=given: a file with the prior variance of each of those rows
NEW_VARIANCES =
## NEW_OPTIONS: options for reading NEW, where it is to be read otherwise than DATA
NEW_OPTIONS =

# The variables that affect `make analyse`. Their values can be any text that the user types. make
# therefore does not expand them (variables.mk), and a recipe must quote them for the shell.
uses.analyse = DATA LABEL_COLUMN LABELS DROP KERNEL STANDARDISE STANDARDIZE PRIOR_VARIANCE NEW \
  NEW_VARIANCES OPTIONS NEW_OPTIONS FIT INTERCEPT LENGTH_SCALE LIKELIHOOD NOISE SEED STEPS WHITEN
uses.analyze = $(uses.analyse)

.PHONY: analyse analyze
analyze: analyse
## analyse: fit a model to DATA, say whether it and the theory hold, and which algorithm to use
ifeq ($(DATA),)
analyse:
	@echo 'analyse: DATA is required, as in: make analyse DATA=$(ROOT)data/example.csv' >&2; exit 2
else

# $(call one-of,FIT,yes no) is empty if FIT is yes or no, and otherwise stops make with an error.
one-of = $(if $(filter-out $2,$(or $($1),?)),$(error $1 is '$($1)', but must be one of: $2))
$(call one-of,KERNEL,linear rbf given)
$(foreach name,STANDARDISE WHITEN FIT,$(call one-of,$(name),yes no))
analyse: announce = $(if $(filter 1,$(V)),echo >&2,:)

# $(call unless-given,STEPS,200) is the user's STEPS if the user set it, and otherwise 200.
unless-given = $(if $(filter file,$(origin $1)),$2,$($1))
# The options that tell iterate when to stop. The default is 200 steps, more than in the paper's
# runs, because the algorithms converge more slowly on real data.
analyse-limits := --steps $(call unless-given,STEPS,200) --tolerance 1e-8 --allow-divergence

# Returns those of the listed options that occur in the user's variable OPTIONS. For example,
# $(call in-options,--rbf --kernel) is --rbf if OPTIONS is "--rbf --seed 2".
in-options = $(filter $1,$(subst =, ,$(OPTIONS)))
# $(call option,NAME,VALUE,CONFLICTING OPTIONS) returns one quoted command-line option. For example,
# $(call option,--labels,y.csv,--draw-labels) is '--labels=y.csv'. The result is empty if VALUE is
# empty, or if the user's variable OPTIONS already holds NAME or a conflicting option. OPTIONS thus
# takes precedence, so any option that an error message suggests can be put in OPTIONS.
option = $(if $2,$(if $(call in-options,$1 $3),,$(call quote,$1=$2)))
# $(call is-none,none) is yes. For any other text it is empty.
is-none = $(if $(subst <none>,,<$1>),,yes)

analyse-given := $(filter given,$(KERNEL))
# analyse-libsvm is the number of the label column, 1, if DATA is a kernel matrix in LIBSVM's format
# and LABELS is empty. Otherwise it is empty. No other format of kernel matrix includes the labels.
analyse-libsvm := $(and $(analyse-given),$(if $(LABELS),,yes),$(shell [[ -f $(call quote,$(DATA)) ]] \
  && grep -aqsE '\s0:[0-9.]+\s+1:' -- $(call quote,$(DATA)) && echo 1))
analyse-column := $(or $(LABEL_COLUMN),$(analyse-libsvm),$(if \
  $(LABELS)$(analyse-given)$(filter %.npy,$(lastword $(DATA))),none,last))
analyse-labels := $(call option,--labels,$(LABELS),--label-column --draw-labels) \
  $(if $(call is-none,$(analyse-column)),,\
  $(call option,--label-column,$(analyse-column),--labels --draw-labels))
analyse-labelled := $(if $(strip $(analyse-labels))$(call in-options,--labels --label-column),yes)

# analyse-fit is non-empty if the model is to be fitted, which needs FIT=yes and data with labels.
# The program fit-model then writes the instance. It works like generate-data, but also fits the
# settings that the user has not given. Without a fit, generate-data writes the instance, and the
# noise variance defaults to 0.25, because real labels are noisier than the paper's.
analyse-fit := $(and $(filter yes,$(FIT)),$(analyse-labelled))
analyse-reader := $(if $(analyse-fit),fit-model,generate-data)
# $(call unless-fitted,NOISE,0.25) is the user's NOISE if the user set it. Otherwise it is empty
# when the model is fitted, and 0.25 when it is not.
unless-fitted = $(call unless-given,$1,$(if $(analyse-fit),,$2))
analyse-options := $(call option,$(if $(analyse-given),--kernel,--design),$(DATA)) \
  $(analyse-labels) $(if $(analyse-labelled),,--draw-labels) \
  $(if $(filter yes,$(STANDARDISE)),--standardise-labels $(if $(analyse-given),,--standardise)) \
  $(if $(filter yes,$(WHITEN)),--whiten) \
  $(if $(filter rbf,$(KERNEL)),--rbf) $(call option,--length-scale,$(LENGTH_SCALE)) \
  $(call option,--prior-variance,$(call unless-fitted,PRIOR_VARIANCE,1),--prior-scale) \
  $(call option,--prior-scale,$(if $(PRIOR_VARIANCE),,1),--prior-variance) \
  $(call option,--intercept-variance,$(INTERCEPT)) $(call option,--likelihood,$(LIKELIHOOD)) \
  $(call option,--noise-variance,$(call unless-fitted,NOISE,0.25)) \
  $(call option,--seed,$(SEED))$(if $(DROP), $(call option,--drop-columns,$(DROP))) $(OPTIONS)

# $(call content-key,OPTIONS,FILE,FILE) is 12 hexadecimal digits: a hash of the options and of the
# two files' contents. A run is named by this key, so make need not trust the files' dates.
content-key = $(shell { echo $(call quote,$1); for file in $(call quote,$2) $(call quote,$3); do \
  if [[ -f $$file && -r $$file ]]; then sha256sum <"$$file"; fi; done; } | sha256sum | cut -c-12)
# $(call safe-name,data/my table.csv) is my-table: a name that is safe in a target.
safe-name = $(shell name=$$(basename -- $(call quote,$1)); printf %.40s "$${name%.*}" | \
  LC_ALL=C tr -c A-Za-z0-9_ -)
analyse-name := $(call safe-name,$(DATA))
analyse-id := $(analyse-name)-$(call \
  content-key,$(analyse-reader) $(analyse-options),$(DATA),$(LABELS))
analyse-run := $(CACHE)/analyse/$(analyse-id)
analyse-out := $(FIGURES)/analyse/$(analyse-id)

# Reads the user's data and writes the instance, with fit-model or generate-data. The program prints
# notes about the data. The recipe shows these notes only on failure, because verdict.txt repeats
# them. fit-model's standard error is not hidden, since it shows the progress of the fit. This stage
# runs on the local machine even with SLURM=yes, so the recipe unsets TAPDYN_CHECK_MEMORY to have
# the program check that there is enough memory.
$(analyse-run)/instance.json: $(call program,$(if $(analyse-fit),fit-model,import-data)) \
  $(call incomplete,$(analyse-run)/instance.json)
	@$(announce) $(analyse-reader) $(@D) $(analyse-options)
	@$(if $(filter yes,$(SLURM)),unset TAPDYN_CHECK_MEMORY;) \
	  notes=$$($(BIN)/$(analyse-reader) $(@D) $(analyse-options) $(if $(analyse-fit),,2>&1)) || \
	  { status=$$?; printf '%s\n' $${notes:+"$$notes"} "analyse: the labels' column is set by \
	LABEL_COLUMN=NAME (none draws them), and any option by OPTIONS='--option value'" >&2; \
	  exit $$status; }

# Changes a rule so that it hides the advice to try another ALGORITHM, which iterate and dft-theory
# can print. That advice is meant for `make run`; `make analyse` recommends an algorithm in its own
# verdict. $(call unadvised,summary.json,RULE) is the text RULE with >/dev/null replaced by
#   2>&1 >/dev/null | sed /ALGORITHM=/d >&2
# The rule of theory.json is changed in the same way. The rule of any other record is left
# unchanged.
unadvised = $(if $(filter theory.json summary.json,$1),$(subst \
  >/dev/null,2>&1 >/dev/null | sed /ALGORITHM=/d >&2,$2),$2)
# $(call analyse-stage,rs.json,solve-RS,--spectrum empirical,instance.json) defines the rule
#
#   RUN/rs.json: RUN/instance.json
#           build/bin/solve-RS RUN --spectrum empirical
#
# where RUN is $(analyse-run), the directory in the cache for this analysis.
analyse-stage = $(eval $(call unadvised,$1,$(call \
  stage,$(analyse-run)/$1,$2,$(analyse-run),$3,$(4:%=$(analyse-run)/%))))
$(call analyse-stage,rs.json,solve-RS,--spectrum empirical,instance.json)
$(call analyse-stage,theory.json,dft-theory,--steps 20 --allow-failure,rs.json)
$(call analyse-stage,summary.json,iterate,$(analyse-limits),rs.json)
$(call analyse-stage,vamp/summary.json,iterate,--algorithm vamp $(analyse-limits),instance.json)
analyse-weights := $(if $(filter-out linear,$(KERNEL))$(call in-options,--rbf --kernel),,--weights)
$(call analyse-stage,ep/summary.json,iterate,--algorithm ep --allow-divergence $(analyse-weights),instance.json)
$(analyse-run)/ep/summary.json: $(call program,iterate-ep)
$(call analyse-stage,analysis.json,analyse-run,,summary.json vamp/summary.json ep/summary.json)
$(eval $(call figure,$(analyse-out)/analysis,analyse.gp,$(analyse-run)/analysis.json,\
  $(analyse-run) $(analyse-name)))

ifneq ($(NEW),)
analyse-new-options := $(call option,--predict,$(NEW)) \
  $(call option,--predict-variances,$(NEW_VARIANCES)) $(NEW_OPTIONS)
analyse-new := $(analyse-out)/predictions-$(call safe-name,$(NEW))-$(call \
  content-key,$(analyse-new-options),$(NEW),$(NEW_VARIANCES))
$(analyse-new).json: $(analyse-run)/ep/summary.json $(call incomplete,$(analyse-new).json)
	@$(BIN)/iterate $(analyse-run) $(analyse-new-options) --predictions $(analyse-new) >&2 || \
	  { status=$$?; echo "analyse: an option for NEW is set by NEW_OPTIONS='--option value'" >&2; \
	  exit $$status; }
endif

# theory.json is a prerequisite only so that the user can call `compare RUN` afterwards. The verdict
# does not need that file, because the program analyse-run solves the theory itself, for the model
# without its intercept.
analyse: $(addprefix $(analyse-out)/analysis.,pdf png) $(addsuffix .json,$(analyse-new)) \
  $(analyse-run)/theory.json
	@for file in $(analyse-run)/{verdict.txt,ep/weights.csv}; do copy=$(analyse-out)/$${file##*/}; \
	  [[ ! -f $$file ]] || cmp -s $$file $$copy || $(publish) $$file $$copy; done
	@echo; cat $(analyse-out)/verdict.txt; echo
	@printf '%-12s %s\n' verdict $(analyse-out)/verdict.txt figure $(analyse-out)/analysis.png \
	  numbers $(analyse-run)/analysis.json "EP's answer" $(analyse-run)/ep/ \
	  $$([[ ! -f $(analyse-run)/ep/weights.csv ]] || echo weights $(analyse-out)/weights.csv) \
	  $(if $(analyse-new),predictions $(analyse-new).csv)
	@$(remind)
endif
