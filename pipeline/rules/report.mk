# Defines `make report` and `make report-quick`, which each write one HTML page for a reviewer. The
# page is rewritten on every call, because it names the current git commit. If a verdict differs
# from the expected one, the program write-report still writes the page, and then fails.

# $(eval $(call report,TARGET,FOLDER,EXTRAS,COMMAND,OUTLOOK)) defines the rule that writes an HTML
# report from the figures and tables in FOLDER. The last three arguments are optional. EXTRAS and
# OUTLOOK name further figures, in FOLDER/extras and FOLDER/outlook. COMMAND is shell code that runs
# first, and may put more options for write-report in the shell variable `options`. For example,
# $(eval $(call report,report-quick,figures/quick)) defines
#
#   report-quick: figures/quick/fig1.png figures/quick/fig2.png figures/quick/mu_rho.json ...
#           build/bin/write-report --figures figures/quick --template pipeline/report/page.html ...
define report
$1: $(addprefix $2/,fig1.png fig2.png mu_rho.json claims.json mu_rho_seeds.json) \
  $(3:%=$2/extras/%.png) $(5:%=$2/outlook/%.png) $(BIN)/write-report
	@$$(remind)
	@options=; $(if $4,$4;) $(BIN)/write-report --figures $2 --template $(ROOT)pipeline/report/page.html \
	  --command $$(call quote,make $1$$(if $$(settings), $$(settings))) --commit "$$$$($(ROOT)pipeline/scripts/source-commit)" \
	  $(if $3,--extras $(call commas,$3) --extras-record $(CACHE)/extras/tables.json) \
	  $(if $5,--outlook $(call commas,$5)) $$$$options

endef
settings = $(filter-out BIN=% INSTALL_PACKAGES=%,$(MAKEOVERRIDES))

uses.report = $(uses.figures) $(uses.verify)
uses.report-quick = $(uses.quick) EXPECTED SEEDS SWEEP_THREADS
.PHONY: report report-quick

## report: the answer, the figures and the claims on one page, figures/report.html
ifneq ($(call asked,report),)
judge-figures = $(find-other-setting); if [[ $$other ]]; then echo "$$other" >&2; else \
  options=--expect-agreement; \
  $(call check-results,paper,$(CACHE),$(FIGURES)) >&2 || options+=' --differs-from-reference'; fi
$(eval $(call report,report,$(FIGURES),$(EXTRAS),$$(judge-figures),$(outlook-figures)))
report: $(BIN)/check-results $(claim-figures:%=$(FIGURES)/%.png)
endif

## report-quick: a report with quick's figures and claim 9 alone, in figures/quick/
ifneq ($(call asked,report-quick),)
$(require-seeds)
$(eval $(call summary,$(FIGURES)/quick/claims,check-claims --expected $(EXPECTED) --only 9,$(claim.9)))
$(FIGURES)/quick/claims.json: $(EXPECTED)
$(eval $(call summary,$(FIGURES)/quick/mu_rho_seeds,sweep-table,columns))
$(eval $(call report,report-quick,$(FIGURES)/quick))
endif
