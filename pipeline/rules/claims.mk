# Defines three targets. `make verify` gives the verdict on each claim, `make rates` tabulates the
# rates over many seeds, and `make extras` draws the claims' figures. The experiments for all three
# are defined in data/claims.mk.

claim-numbers := $(sort $(foreach name,$(filter claim.%,$(.VARIABLES)),$(word 2,$(subst ., ,$(name)))))
claim-figures := $(sort $(foreach number,$(claim-numbers),$(claim.$(number).figure)))
# Returns the names of the experiments that the given claims need. For example, claims 1 and 4 need
# four experiments, and $(call experiments-of,1 4) is "crossing grid models scaling".
experiments-of = $(sort $(foreach number,$1,$(claim.$(number))))
$(foreach name,$(call experiments-of,$(claim-numbers)) $(extras.experiments),$(eval $(name).light = yes))

## CLAIMS: the numbers of the claims and findings that verify checks, if not all
CLAIMS =
EXPECTED = $(ROOT)data/verdicts.txt
EXTRAS := $(notdir $(filter extras/%,$(claim-figures)))

uses.verify = CLAIMS EXPECTED SEEDS SWEEP_THREADS
uses.rates = SEEDS SWEEP_THREADS
uses.extras = SEEDS SWEEP_THREADS
.PHONY: verify rates extras

## verify: a verdict on each claim and finding, in figures/claims.md; fails on an unexpected one
ifneq ($(call asked,verify report $(FIGURES)/claims.%),)
$(require-seeds)
$(call require,CLAIMS,\ *(($(subst $() ,|,$(claim-numbers)))(\ +|$$))*,numbers from 1 to $(words \
  $(claim-numbers)) between spaces)
$(if $(filter $(SEEDS),$(shell seq 15)),$(warning SEEDS is $(SEEDS): with under 16, standard \
  errors are too uncertain for the verdicts, and true claims will often fail or be too small to tell))
claims := $(sort $(or $(strip $(CLAIMS)),$(claim-numbers)))
$(eval $(call summary,$(FIGURES)/claims,check-claims --expected $(EXPECTED) \
  --only $(call commas,$(claims)),$(call experiments-of,$(claims))))
$(FIGURES)/claims.json: $(EXPECTED)
verify: $(FIGURES)/claims.json
	@$(remind)
	@cat $(FIGURES)/claims_summary.md
	@jq -e .as_expected $< >/dev/null || { echo "verify: not the verdicts in $(EXPECTED):" \
	  "$$(jq -r '.unexpected | join(" ")' $<) (see $(FIGURES)/claims_cases.csv)" >&2; exit 1; }
	@echo "Every verdict is the expected one. The checks are in $(FIGURES)/claims.md."
endif

## rates: the rate over SEEDS seeds, for every likelihood, in figures/mu_rho_seeds.md
ifneq ($(call asked,rates report $(FIGURES)/mu_rho_seeds.%),)
$(require-seeds)
$(eval $(call summary,$(FIGURES)/mu_rho_seeds,sweep-table,$(rates.experiments)))
rates: $(FIGURES)/mu_rho_seeds.json
	@cat $(FIGURES)/mu_rho_seeds.md
	@$(call name-files,The table is $(FIGURES)/mu_rho_seeds (.md .csv .tex).)
	@$(remind)
endif

## extras: the figures of the claims, in figures/extras/
ifneq ($(call asked,extras report $(FIGURES)/extras/%),)
$(require-seeds)
$(eval $(call summary,$(CACHE)/extras/tables,extra-tables,$(extras.experiments)))
$(foreach name,$(EXTRAS),$(eval \
  $(call figure,$(FIGURES)/extras/$(name),$(name).gp,$(CACHE)/extras/tables.json,$(CACHE)/extras)))
extras: $(foreach name,$(EXTRAS),$(FIGURES)/extras/$(name).pdf $(FIGURES)/extras/$(name).png)
	@$(call name-files,The figures are in $(FIGURES)/extras/ (.png .pdf): $(EXTRAS).)
	@$(remind)
endif
