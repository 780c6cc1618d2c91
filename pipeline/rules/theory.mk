# The theory for infinite N as curves: alone, and through the points of a sweep.

# $(call choice,SETTINGS) is one argument of theory-curves.
choice = $(call commas,$(call spelt-in-full,$1))

# $(eval $(call curves,FIGURE'S STEM,CURVES' STEM,OPTIONS,CHOICES,INPUT FILES))
define curves
$(call table,$2,theory-curves $3,$4,$5)
$(call figure,$1,curves.gp,$2.json,$(patsubst %/,%,$(dir $2)) $(notdir $2).dat)
endef

## theory: error, rates and AT value for infinite N, along a range such as ALPHA=1..32
uses.theory = $(filter-out N,$(point-settings)) EIGENVALUES SWEEP
.PHONY: theory
ifneq ($(call asked,theory),)
$(require-lists)
theory.stem := $(FIGURES)/theory/$(if $(filter SWEEP,$(given)),$(SWEEP),theory)
theory.choices := $(foreach name,$(call unique,$(call points-at,$(ALPHA))),\
  $(call choice,$(filter-out samples=%,$(call settings-of,$(name)))))
$(eval $(call curves,$(theory.stem),$(theory.stem),,$(theory.choices),$(spectrum-file)))
theory: $(theory.stem).pdf $(theory.stem).png
	@fold -s -w 100 $(theory.stem).txt
	@$(if $(filter hadamard-literal,$(ENSEMBLE)),echo 'hadamard-literal does not follow this theory (claim 9).')
	@printf '\n%s\n%s\n' 'Figure: $(theory.stem).pdf, and .png' 'Table:  $(theory.stem).csv'
	@$(remind)
endif

ifneq ($(call asked,sweep),)
sweep.stem := $(FIGURES)/sweeps/$(SWEEP)
$(eval $(call curves,$(sweep.stem),$(sweep.stem).curves,--points 40,$(foreach name,$(own.points),\
  $(call choice,$(call settings-of,$(name)) point=$(CACHE)/sweeps/own/$(name))),$(sweep.stem).json))
sweep: $(sweep.stem).pdf $(sweep.stem).png
	@fold -s -w 100 $(sweep.stem).curves.txt
	@printf '\n%s\n' 'Figure: $(sweep.stem).pdf, and .png'
	@printf '%s\n' 'Table:  $(sweep.stem).csv, and .md and .tex' 'Runs:   $(CACHE)/sweeps/own/'
	@$(remind)
endif
