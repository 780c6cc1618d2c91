# The verdicts, the wide table of rates and the extra figures, from the experiments in
# data/claims.mk.

## CLAIMS=: what verify checks, if not all: 1 to 9 are the paper's claims, 10 to 13 our findings
CLAIMS =
EXPECTED = $(ROOT)data/verdicts.txt
EXTRAS := scaling rate_map vamp hadamard field limit exactness

uses.verify = CLAIMS EXPECTED SEEDS SWEEP_THREADS
uses.rates = SEEDS SWEEP_THREADS
uses.extras = SEEDS SWEEP_THREADS
.PHONY: verify rates extras

## verify: a verdict on each claim and finding, in figures/claims.md; fails on an unexpected one
ifneq ($(call asked,verify report $(FIGURES)/claims.%),)
$(require-seeds)
$(call require,CLAIMS,\ *(([1-9]|1[0-3])\ +)*([1-9]|1[0-3])?,numbers from 1 to 13 between spaces)
$(if $(filter $(SEEDS),$(shell seq 15)),$(warning SEEDS is $(SEEDS): with under 16, standard \
  errors are too uncertain for the verdicts, and true claims will often fail))
claims := $(sort $(or $(strip $(CLAIMS)),$(shell seq 13)))
$(eval $(call summary,$(FIGURES)/claims,check-claims --expected $(EXPECTED) \
  --only $(call commas,$(claims)),$(sort $(foreach claim,$(claims),$(claim.$(claim))))))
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
	@$(remind)
endif

## extras: seven more figures, in figures/extras/
ifneq ($(call asked,extras report $(FIGURES)/extras/%),)
$(require-seeds)
$(eval $(call summary,$(CACHE)/extras/tables,extra-tables,$(extras.experiments)))
$(foreach name,$(EXTRAS),$(eval \
  $(call figure,$(FIGURES)/extras/$(name),$(name).gp,$(CACHE)/extras/tables.json,$(CACHE)/extras)))
extras: $(foreach name,$(EXTRAS),$(FIGURES)/extras/$(name).pdf $(FIGURES)/extras/$(name).png)
	@$(remind)
endif
