# One HTML page for a reviewer. It is written anew each time, since it names the commit.

# $(call report,TARGET,SIZE,DIRECTORY OF ITS FIGURES AND TABLES,FURTHER FIGURES)
define report
$1: $(addprefix $3/,fig1.png fig2.png mu_rho.json claims.json mu_rho_seeds.json) $4 | packages
	@$(ROOT)pipeline/rules/report/write $3/report.html $$(call quote,command=make $1 $$(settings)) \
	  fig1=$3/fig1.png fig2=$3/fig2.png rates=$3/mu_rho claims=$3/claims seeds=$3/mu_rho_seeds \
	  extras='$4' records='$(foreach n,1 2,Figure_$n=$(CACHE)/$2/fig$n/compare.json) $(strip \
	    claims=$3/claims.json rates_over_seeds=$3/mu_rho_seeds.json \
	    $(if $4,further_figures=$(CACHE)/extras/tables.json))'
	@echo $3/report.html

endef
settings = $(filter-out BIN=% INSTALL_PACKAGES=%,$(MAKEOVERRIDES))

.PHONY: report report-quick

## report: figures, rates, claims and their provenance on one page, figures/report.html
ifneq ($(call asked,report),)
$(eval $(call report,report,paper,$(FIGURES),$(EXTRAS:%=$(FIGURES)/extras/%.png)))
endif

## report-quick: the same with quick's figures and claim 9 alone, in figures/quick/
ifneq ($(call asked,report-quick),)
$(require-seeds)
$(eval $(call summary,$(FIGURES)/quick/claims,--expected $(EXPECTED) --only 9 --claims,$(claim.9)))
$(FIGURES)/quick/claims.json: $(EXPECTED)
$(eval $(call summary,$(FIGURES)/quick/mu_rho_seeds,--sweep,$(claim.9)))
$(eval $(call report,report-quick,quick,$(FIGURES)/quick))
endif
