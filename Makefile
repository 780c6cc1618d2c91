# This Makefile runs the experiments of Çakmak and Opper, "Analysis of Bayesian Inference Algorithms
# by the Dynamical Functional Approach". Each experiment in data/ is a set of runs. A run goes
# through five programs, which are called its stages:
#
#   generate-data --> solve-RS --+--> iterate -----+--> compare --> figures and tables
#   Sigma, theta, y   eq. 18     |    eqs. 15-16   |    eq. 44
#                                +--> dft-theory --+
#                                     eqs. 27-29
#
# To follow `make figures`, first read data/paper.mk, which defines the paper's two experiments.
# Then read pipeline/figures.mk, whose ordinary rules run the stages and make the figures and the
# table. `make help` lists the targets.

ifeq ($(filter grouped-target,$(.FEATURES)),)
$(error GNU Make 4.3 or later is needed, and this is $(MAKE_VERSION): docs/install.md has a \
  container and a conda environment)
endif

ROOT := $(patsubst ./%,%,$(dir $(lastword $(MAKEFILE_LIST))))
# variables.mk must be included before any call of $(shell). Under Make 4.4, $(shell) expands the
# variables given on the command line, and would run any make syntax in their values. variables.mk
# turns those values into plain text.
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

# The following files define what every target needs: the programs, the cache of results, and the
# settings. A checkout of the sources includes build.mk, and an installed copy includes
# installed.mk.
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

# The following files make the paper's figures, and compare the results with the stored reference.
include $(ROOT)data/paper.mk
include $(ROOT)pipeline/figures.mk
include $(ROOT)pipeline/rules/check.mk

# The following files define make sweep, make theory and make run, which use settings that the user
# chooses.
include $(ROOT)pipeline/rules/sweeps.mk
include $(ROOT)pipeline/rules/theory.mk
include $(ROOT)pipeline/rules/run.mk

# The following files test the paper's claims, draw the figures that go beyond the paper, and write
# the HTML report.
include $(ROOT)data/claims.mk
include $(ROOT)pipeline/rules/claims.mk
include $(ROOT)data/outlook.mk
include $(ROOT)pipeline/rules/outlook.mk
include $(ROOT)pipeline/rules/report.mk

# The following file defines make analyse, which works on the user's own data set.
include $(ROOT)pipeline/rules/analyse.mk

.PHONY: help
## help: list the targets and variables
help: documented = $(shell sed -n 's/^\#\# \([A-Z0-9_]*\):.*/\1/p' $(MAKEFILE_LIST))
help:
	@printf '%s\n' $(foreach name,$(documented),$(call quote,$(name)=$(or $($(name)),$(default.$(name))))) | \
	  $(ROOT)pipeline/scripts/help $(MAKEFILE_LIST)
