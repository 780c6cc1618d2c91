# make figures and make quick: from the five stages to Figures 1 and 2 and the table of rates.
#
# Each stage leaves one record, a JSON file, in its run's directory. The rules use four helpers:
#
#   $(call program,NAME)                   a file that changes whenever that program does
#   $(call run-stage,NAME,RUN,OPTIONS)     the command  build/bin/NAME RUN OPTIONS
#   $(call tabulate,NAME,STEM,RUNS)        the command  build/bin/NAME RUNS --output STEM
#   $(call draw,SCRIPT,STEM,RUN)           the command  gnuplot -c figures/SCRIPT RUN, for STEM.pdf and .png

runs := paper/fig1 paper/fig2 quick/fig1 quick/fig2
run-directories := $(addprefix $(CACHE)/,$(runs))

# The options of generate-data for a run: those of paper/fig1 are paper.fig1, in data/paper.mk.
model-of = $($(subst /,.,$1))

# The five stages. In these rules, % and $* are one of the runs.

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

# The figures. fig1.gp and fig2.gp name the model, and panels.gp draws it. In these rules, % is 1 or 2.

figure-scripts := $(ROOT)figures/fig%.gp $(ROOT)figures/panels.gp $(shared-scripts)

$(FIGURES)/fig%.pdf $(FIGURES)/fig%.png: $(CACHE)/paper/fig%/compare.json $(figure-scripts) | packages
	$(call draw,fig$*.gp,$(FIGURES)/fig$*,$(<D))

$(FIGURES)/quick/fig%.pdf $(FIGURES)/quick/fig%.png: $(CACHE)/quick/fig%/compare.json $(figure-scripts) | packages
	$(call draw,fig$*.gp,$(FIGURES)/quick/fig$*,$(<D))

# The tables. Each is written as mu_rho.md, .csv and .tex, with the record mu_rho.json.

paper-runs := $(CACHE)/paper/fig1 $(CACHE)/paper/fig2
$(FIGURES)/mu_rho.json: $(paper-runs:=/compare.json) $(call program,rate-table)
	$(call tabulate,rate-table,$(FIGURES)/mu_rho,$(paper-runs))

quick-runs := $(CACHE)/quick/fig1 $(CACHE)/quick/fig2
$(FIGURES)/quick/mu_rho.json: $(quick-runs:=/compare.json) $(call program,rate-table)
	$(call tabulate,rate-table,$(FIGURES)/quick/mu_rho,$(quick-runs))

# The targets. rules/check.mk has the comparison with the reference.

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

# make itself compares only the dates of files. The file included here also has a result made again
# if a setting has changed or one of its outputs is missing.
include $(ROOT)pipeline/rules/paper-cache.mk
