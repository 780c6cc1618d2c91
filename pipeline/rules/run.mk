# One run of any setting, drawn like the paper's figures.

## run: the two-panel figure of one run, for any ENSEMBLE, ALGORITHM, teacher and N, in figures/run/
uses.run = $(point-settings) K SEED STEPS SPECTRUM
.PHONY: run check-run
ifneq ($(call asked,run),)
$(require-settings)
$(foreach name,$(point-settings),$(if $(word 2,$($(name))),\
  $(error $(name) is '$($(name))', but run takes one value; sweep takes several)))
$(call require,SEED,[0-9]{1$(comma)20},a whole number of at most 20 digits)
$(call require,K,[0-9]{0$(comma)10},a whole number of at most 10 digits)

run.point := $(strip $(chosen-points))
run.point := $(if $(K),$(subst _alpha$(strip $(ALPHA))_,_K$(K)_,$(run.point)),$(run.point))
run.arguments := $(call point-arguments,$(run.point)) --seed $(SEED)
run.algorithm := $(call options,$(run.point),algorithm)
run.cache := $(CACHE)/run/$(run.point)/$(SEED)
run.results := $(call results,$(run.cache),$(run.algorithm))
run.folder := $(FIGURES)/run/$(run.point)/$(SEED)

$(eval $(call point-run,$(run.cache),$(run.arguments),$(STEPS),$(SPECTRUM),$(run.point)))
$(eval $(call figure,$(run.folder)/panels,run.gp,$(run.results)/compare.json,\
  $(run.point) $(run.results)))
$(run.folder)/panels.pdf $(run.folder)/panels.png: $(ROOT)figures/panels.gp
$(eval $(call table,$(run.folder)/mu_rho,rate-table $(run.algorithm),$(run.cache),\
  $(run.results)/compare.json))

$(run.cache)/instance.json: | check-run
check-run: $(BIN)/generate-data
	@$(call try-instance,$(run.cache),$(run.arguments))
run: $(addprefix $(run.folder)/,panels.pdf panels.png mu_rho.json)
	@cat $(run.folder)/mu_rho.md
	@printf '\n%s\n' 'Figure: $(run.folder)/panels.pdf, and .png'
	@printf '%s\n' 'Table:  $(run.folder)/mu_rho.md, and .csv and .tex' 'Run:    $(run.cache)'
	@$(remind)
endif
