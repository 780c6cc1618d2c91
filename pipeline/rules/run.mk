# make run: the five stages for one choice of settings, with a figure and a table like the paper's.

## run: the two-panel figure of one run, for any ENSEMBLE, ALGORITHM, teacher and N, in figures/run/
uses.run = $(point-settings) $(spectrum-variables) K SEED STEPS SPECTRUM
.PHONY: run check-run
ifneq ($(call asked,run),)
$(require-settings)
$(foreach name,$(point-settings),$(if $(word 2,$($(name))),\
  $(error $(name) is '$($(name))', but run takes one value; sweep takes several)))
$(call require,SEED,[0-9]{1$(comma)20},a whole number of at most 20 digits)
$(call require,K,[0-9]{0$(comma)10},a whole number of at most 10 digits)
$(call require-alpha,$(or $(N),4096),$(K))

run.settings := $(call settings-of,$(strip $(if $(K),$(call points-at,$(ALPHA)),$(chosen-points))))
run.settings := $(if $(K),$(patsubst alpha=%,features=$(K),$(run.settings)),$(run.settings))
run.point := $(strip $(call name-point,$(run.settings)))
run.cache := $(CACHE)/run/$(run.point)/$(SEED)
run.results := $(call results,$(run.cache),$(run.settings))
run.folder := $(FIGURES)/run/$(run.point)/$(SEED)
run.further := $(filter $(foreach name,$(further-variables),$(option.$(name))=%),$(run.settings))
run.settings += seed=$(SEED)

$(eval $(call stages,stage,$(run.cache),$(call options,generate-data,$(run.settings)),\
  steps=$(STEPS) spectrum=$(SPECTRUM) $(run.settings)))
$(eval $(call figure,$(run.folder)/panels,run.gp,$(run.results)/compare.json,\
  $(run.results) $(ENSEMBLE) $(LIKELIHOOD) $(call commas,$(run.further))))
$(run.folder)/panels.pdf $(run.folder)/panels.png: $(ROOT)figures/panels.gp
$(eval $(call table,$(run.folder)/mu_rho,rate-table $(call options,compare,$(run.settings)),$(run.cache),\
  $(run.results)/compare.json))

$(run.cache)/instance.json: | check-run
check-run: $(BIN)/generate-data $(spectrum-file)
	@$(call try-instance,$(run.cache),$(run.settings))
run: $(addprefix $(run.folder)/,panels.pdf panels.png mu_rho.json)
	@cat $(run.folder)/mu_rho.md
	@printf '\n%s\n' 'Figure: $(run.folder)/panels.pdf, and .png'
	@printf '%s\n' 'Table:  $(run.folder)/mu_rho.md, and .csv and .tex' 'Run:    $(run.cache)'
	@$(remind)
endif
