# make outlook: five figures that go beyond the paper, from the experiments in data/outlook.mk.

outlook-figures := race winners phases schedules learning

## outlook: five figures beyond the paper, in figures/outlook/; N is 16384, and the perceptron's K 128
uses.outlook = N K SEEDS SWEEP_THREADS
.PHONY: outlook
ifneq ($(call asked,outlook report $(FIGURES)/outlook/%),)
$(require-seeds)
$(if $(filter 1,$(SEEDS)),$(error SEEDS is '1', but an error bar needs at least 2))
ifneq ($(outlook.resized),)
# N must be at least 1024, so that there are still K = N/alpha = 16 features at the largest alpha in
# these figures, which is 64.
$(call require,N,|$(shell for p in {10..30}; do echo $$((1 << p)); done | paste -sd '|'),a power \
  of two from 1024 on)
$(call require,K,|[1-9][0-9]{1$(comma)3},a whole number from 10 to 9999)
endif
$(eval $(call summary,$(FIGURES)/outlook/numbers,outlook-tables,$(outlook-figures:%=outlook-%)))
$(foreach name,$(outlook-figures),$(eval $(call figure,$(FIGURES)/outlook/$(name),outlook_$(name).gp,\
  $(FIGURES)/outlook/numbers.json,$(FIGURES)/outlook)))
outlook: $(foreach name,$(outlook-figures),$(addprefix $(FIGURES)/outlook/$(name),.pdf .png))
	@cat $(FIGURES)/outlook/numbers.md
	@printf '\nFigures: %s, as .pdf and .png\n' '$(FIGURES)/outlook/{$(call commas,$(outlook-figures))}'
	@$(remind)
endif
