# The rules of `make figures` and `make quick`. They run the five stages, draw Figures 1 and 2, and
# write the table of rates.
#
# Each stage writes one record, a JSON file, in its run's directory. The rules use four macros:
#
#   $(call program,NAME)                a file that changes whenever the program NAME changes
#   $(call run-stage,NAME,RUN,OPTIONS)  runs build/bin/NAME RUN OPTIONS
#   $(call tabulate,NAME,STEM,RUNS)     runs build/bin/NAME on the RUNS, with --output STEM
#   $(call draw,SCRIPT,STEM,RUN)        runs gnuplot -c figures/SCRIPT RUN, for STEM.pdf and .png
#
# RUN is a run's directory, and STEM is the path of an output file without its extension.

runs := paper/fig1 paper/fig2 quick/fig1 quick/fig2
run-directories := $(addprefix $(CACHE)/,$(runs))

# Returns the options of generate-data for a run. For example, $(call model-of,paper/fig1) is the
# value of the variable paper.fig1, which data/paper.mk defines.
model-of = $($(subst /,.,$1))

# The next five rules run the five stages. In the first rule, % and $* match a run's name, such as
# paper/fig1. In the other four, % matches the run's directory.

$(run-directories:=/instance.json): $(CACHE)/%/instance.json: $(call program,generate-data)
	$(call run-stage,generate-data,$(@D),$(call model-of,$*))

$(run-directories:=/rs.json): %/rs.json: %/instance.json $(call program,solve-RS)
	$(call run-stage,solve-RS,$(@D),--spectrum $(SPECTRUM))

$(run-directories:=/summary.json): %/summary.json: %/rs.json $(call program,iterate)
	$(call run-stage,iterate,$(@D),--steps $(STEPS))

$(run-directories:=/theory.json): %/theory.json: %/rs.json $(call program,dft-theory)
	$(call run-stage,dft-theory,$(@D),--steps $(STEPS))

$(run-directories:=/compare.json): %/compare.json: %/summary.json %/theory.json $(call program,compare)
	$(call run-stage,compare,$(@D),)

# The next two rules draw the figures, with % matching the figure's number, 1 or 2. The gnuplot
# scripts fig1.gp and fig2.gp only set the model's title, and then load panels.gp, which does the
# drawing.

figure-scripts := $(ROOT)figures/fig%.gp $(ROOT)figures/panels.gp $(shared-scripts)

$(FIGURES)/fig%.pdf $(FIGURES)/fig%.png: $(CACHE)/paper/fig%/compare.json $(figure-scripts) | packages
	$(call draw,fig$*.gp,$(FIGURES)/fig$*,$(<D))

$(FIGURES)/quick/fig%.pdf $(FIGURES)/quick/fig%.png: $(CACHE)/quick/fig%/compare.json $(figure-scripts) | packages
	$(call draw,fig$*.gp,$(FIGURES)/quick/fig$*,$(<D))

# The next two rules make the table of rates, for the paper's runs and for the quick runs.
# rate-table writes the table as mu_rho.md, mu_rho.csv and mu_rho.tex, and also writes the record
# mu_rho.json.

paper-runs := $(CACHE)/paper/fig1 $(CACHE)/paper/fig2
$(FIGURES)/mu_rho.json: $(paper-runs:=/compare.json) $(call program,rate-table)
	$(call tabulate,rate-table,$(FIGURES)/mu_rho,$(paper-runs))

quick-runs := $(CACHE)/quick/fig1 $(CACHE)/quick/fig2
$(FIGURES)/quick/mu_rho.json: $(quick-runs:=/compare.json) $(call program,rate-table)
	$(call tabulate,rate-table,$(FIGURES)/quick/mu_rho,$(quick-runs))

# The targets `figures` and `quick` follow. `figures` also compares its results with the stored
# reference, by the command compare-with-reference from rules/check.mk.

paper-files := fig1.pdf fig1.png fig2.pdf fig2.png mu_rho.json
.PHONY: figures quick

## figures: Figures 1 and 2 and the table of rates at the paper's size; fails if they differ from the reference
figures: $(addprefix $(FIGURES)/,$(paper-files)) $(BIN)/check-results
	@cat $(FIGURES)/mu_rho.md
	@$(call name-files,The figures are $(FIGURES)/fig1 and fig2 (.png .pdf); the table is mu_rho (.md .csv .tex).)
	@$(compare-with-reference)
	@$(remind)

## quick: the same at a small size, in figures/quick/
quick: $(addprefix $(FIGURES)/quick/,$(paper-files))
	@cat $(FIGURES)/quick/mu_rho.md
	@$(call name-files,The figures and the table are in $(FIGURES)/quick/.)
	@$(remind)

# On its own, make remakes a result only if an input file is newer. paper-cache.mk adds two more
# reasons to remake a result: a setting has changed, or one of the result's files is missing.
include $(ROOT)pipeline/rules/paper-cache.mk
