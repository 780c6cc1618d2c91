# Çakmak and Opper, "Analysis of Bayesian Inference Algorithms by the Dynamical Functional
# Approach", as a pipeline. Every experiment in data/ is a set of runs, and every run is:
#
#   generate-data --> solve-RS --+--> iterate -----+--> compare --> figures and tables
#   K, theta, y       eq. 18     |    eqs. 15-16   |    eq. 44
#                                +--> dft-theory --+
#                                     eqs. 27-29
#
# To follow `make figures`, read data/paper.mk, which has the two experiments, and then
# pipeline/figures.mk, which has ordinary rules for all the rest. `make help` lists the targets.

ifeq ($(filter grouped-target,$(.FEATURES)),)
$(error GNU Make 4.3 or later is needed, and this is $(MAKE_VERSION): docs/install.md has a \
  container and a conda environment)
endif

ROOT := $(patsubst ./%,%,$(dir $(lastword $(MAKEFILE_LIST))))
# This comes before any $(shell), which under Make 4.4 would run a variable's text as make syntax.
include $(ROOT)pipeline/rules/variables.mk

SHELL := bash
.SHELLFLAGS := -eu -o pipefail -c
MAKEFLAGS += --no-builtin-rules --no-print-directory
.DELETE_ON_ERROR:
.DEFAULT_GOAL := help

## CACHE: where runs are kept
CACHE = data/cache
## FIGURES: where figures and tables go
FIGURES = figures

# These files define what all targets share: the programs, the cache of results, and the settings.
include $(ROOT)pipeline/rules/$(if $(wildcard $(ROOT)CMakeLists.txt),build,installed).mk
include $(ROOT)pipeline/rules/slurm.mk
include $(ROOT)pipeline/rules/directories.mk
include $(ROOT)pipeline/rules/cache.mk
include $(ROOT)pipeline/rules/progress.mk
include $(ROOT)pipeline/rules/points.mk
include $(ROOT)pipeline/stages.mk
include $(ROOT)pipeline/rules/light-runs.mk
include $(ROOT)pipeline/rules/outputs.mk
include $(ROOT)pipeline/rules/settings.mk

# The paper's figures, and their comparison with the stored reference.
include $(ROOT)data/paper.mk
include $(ROOT)pipeline/figures.mk
include $(ROOT)pipeline/rules/check.mk

# A user's own settings.
include $(ROOT)pipeline/rules/sweeps.mk
include $(ROOT)pipeline/rules/theory.mk
include $(ROOT)pipeline/rules/run.mk

# The paper's claims, the figures beyond the paper, and the report on both.
include $(ROOT)data/claims.mk
include $(ROOT)pipeline/rules/claims.mk
include $(ROOT)data/outlook.mk
include $(ROOT)pipeline/rules/outlook.mk
include $(ROOT)pipeline/rules/report.mk

# A user's own data.
include $(ROOT)pipeline/rules/analyse.mk

.PHONY: help
## help: list the targets and variables
help: documented = $(shell sed -n 's/^\#\# \([A-Z0-9_]*\):.*/\1/p' $(MAKEFILE_LIST))
help:
	@printf '%s\n' $(foreach name,$(documented),$(call quote,$(name)=$(or $($(name)),$(default.$(name))))) | \
	  $(ROOT)pipeline/scripts/help $(MAKEFILE_LIST)
