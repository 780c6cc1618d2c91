# Draws the predictions of the theory for infinite N as curves. make theory draws the curves alone,
# and make sweep draws them together with the sweep's measurements.

# Turns the settings of one curve into a single argument for the program theory-curves. For example,
# $(call choice,ensemble=haar alpha=1..8) is "ensemble=haar,alpha=1..8".
choice = $(call commas,$(call spelt-in-full,$1))

# $(eval $(call curves,FIGURE,TABLE,OPTIONS,CHOICES,INPUTS)) defines two rules. The first runs
# theory-curves with the OPTIONS, to write the table TABLE.csv and the gnuplot script FIGURE.gp. The
# second runs that script, to draw FIGURE.pdf and FIGURE.png. CHOICES lists the settings of the
# curves, each as made by the macro `choice`. INPUTS lists the files that the table depends on.
define curves
$(call table,$2,theory-curves $3 --script $(notdir $1),$4,$5)
$(call figure,$1,curves.gp,$2.json,$(patsubst %/,%,$(dir $2)) $(notdir $1).gp)
endef

## theory: error, rate and AT value for infinite N, along a range such as ALPHA=1..32 or STEPS=1..20; two ranges give a map
uses.theory = $(filter-out N,$(point-settings)) $(spectrum-variables) SWEEP TOLERANCE $(if $(times),STEPS)
.PHONY: theory
ifneq ($(call asked,theory),)
$(require-lists)
theory.stem := $(FIGURES)/theory/$(if $(filter SWEEP,$(given)),$(SWEEP),theory)
theory.choices := $(foreach name,$(call unique,$(call points-at,$(ALPHA))),\
  $(call choice,$(filter-out samples=%,$(call settings-of,$(name)))))
$(eval $(call curves,$(theory.stem),$(theory.stem),$(times) $(if $(filter TOLERANCE,$(given)),$(tolerance)),\
  $(theory.choices),$(spectrum-file)))
theory: $(theory.stem).pdf $(theory.stem).png
	@fold -s -w 100 $(theory.stem).txt
	@$(if $(filter hadamard-literal,$(ENSEMBLE)),echo 'hadamard-literal does not follow this theory (claim 9).')
	@printf '\n%s\n' 'Figure: $(theory.stem).pdf, and .png; to change it, edit a copy of its .gp'
	@echo 'Table:  $(theory.stem).csv, and .tex'
	@[[ $$(wc -l <$(theory.stem).at.csv) -lt 2 ]] || echo 'AT line: $(theory.stem).at.csv'
	@$(remind)
endif

ifneq ($(call asked,sweep),)
sweep.stem := $(FIGURES)/sweeps/$(SWEEP)
$(eval $(call curves,$(sweep.stem),$(sweep.stem).curves,--points 40 $(times) $(tolerance),$(foreach name,$(own.points),\
  $(call choice,$(call settings-of,$(name)) point=$(CACHE)/sweeps/own/$(name))),$(sweep.stem).json))
sweep: $(sweep.stem).pdf $(sweep.stem).png
	@fold -s -w 100 $(sweep.stem).curves.txt
	@printf '\n%s\n' 'Figure: $(sweep.stem).pdf, and .png; to change it, edit a copy of its .gp'
	@printf '%s\n' 'Table:  $(sweep.stem).csv, and .md and .tex' 'Runs:   $(CACHE)/sweeps/own/'
	@$(remind)
endif
