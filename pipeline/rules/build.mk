# Builds and tests the programs in a checkout of the sources. An installed copy of tapdyn has no
# sources or tests, and includes installed.mk instead. Every rule that needs the sources or the
# tests must therefore be in this file, or in a file that this file includes.

## BUILD: the build directory; the programs land in its bin/
BUILD = build
## BIN: where the programs are; those that you name here are used as they are
BIN = $(BUILD)/bin
## INSTALL_PACKAGES: with no, missing packages are named and not installed
INSTALL_PACKAGES ?= yes
## WERROR: with ON, the build directory treats warnings as errors from then on
WERROR = OFF
## PYTHON: the Python of the tests and the benchmark
PYTHON = $(firstword $(wildcard /usr/bin/python3) python3)
export INSTALL_PACKAGES PYTHON

# packages.txt sorts the required system packages into named groups. Every target needs the group
# "build". The variable packages.TARGET lists any further groups that TARGET needs.
packages.test = test
packages.sanitize = test
packages.test-gnuplot = test
packages.lint = test lint
packages.package = package
packages.test-system = test package system
packages.test-released = test
packages.test-platforms = roots $(if $(filter clang,$(PLATFORMS)),test clang) \
  $(if $(filter container,$(PLATFORMS)),container)

$(foreach target,test-system test-released test-gnuplot sanitize lint docs,$(eval uses.$(target) =))
uses.test-platforms = PLATFORMS PLATFORM_GOALS PLATFORM_ROOTS
uses.package = PACKAGES

.PHONY: packages build test test-system test-released test-gnuplot test-platforms sanitize lint \
  package docs
packages:
	@$(ROOT)pipeline/scripts/install-packages build $(foreach goal,$(MAKECMDGOALS),$(packages.$(goal)))

# make-jobs is make's limit on parallel jobs, set by -j or JOBS. local-jobs is the limit for the
# compilers and tests, which run on this machine. The two are equal, except that with SLURM=yes
# local-jobs is at most the number of cores, because make-jobs then counts jobs on other machines.
make-jobs = $(or $(patsubst -j%,%,$(lastword $(filter -j%,$(MAKEFLAGS)))),$(CORES))
local-jobs = $(if $(filter yes,$(SLURM)),$$(($(make-jobs) < $(CORES) ? $(make-jobs) : $(CORES))),\
  $(make-jobs))
# Returns the command that compiles in a given build directory. A recipe appends CMake's settings
# and targets to the command. With 4 parallel jobs, $(call compile,build) is
#   V=0 pipeline/scripts/compile . build 4
compile = V=$(V) $(ROOT)pipeline/scripts/compile $(ROOT). $1 $(local-jobs) \
  $(if $(filter-out file,$(origin WERROR)),-DTAPDYN_WERROR=$(WERROR))
# $(outside-make) is a prefix for a shell command. It removes make's own flags from the environment,
# so that they do not affect another make that the command starts.
outside-make = env -u MAKEFLAGS -u MAKELEVEL

# The files that the programs are built from. Directories are listed too, because a directory's date
# changes when a file is added or removed.
SOURCES := $(shell find $(addprefix $(ROOT),src cmake pipeline/check pipeline/cli pipeline/report \
  pipeline/tools)) \
  $(wildcard $(addprefix $(ROOT),pipeline/*.cpp CMakeLists.txt pipeline/CMakeLists.txt \
  data/settings.mk data/claims.mk figures/style.gp))

# The programs that the paper's figures need. They are listed separately so that the figures can be
# made without compiling the other tools, such as those for sweeps and claims.
figure-programs := $(addprefix $(BIN)/,generate-data solve-RS iterate dft-theory compare rate-table \
  manage-files)
tool-names := $(subst _,-,$(basename $(notdir $(wildcard $(ROOT)pipeline/tools/*.cpp))))
other-programs := $(filter-out $(figure-programs),$(tool-names:%=$(BIN)/%))
PROGRAMS := $(notdir $(figure-programs) $(other-programs))
# The programs that are needed to make the paper's figures and compare them with the stored
# reference.
checked-programs := $(figure-programs) $(BIN)/check-results

# $(call build-and-stamp,all,build/.built) is a recipe that builds CMake's target `all` and then
# touches the stamp file build/.built. The stamp gets the time at which the build began, so a source
# that is edited during the build is compiled again next time.
build-and-stamp = @mkdir -p $(@D); touch $@.$$$$; trap 'rm -f $@.$$$$' EXIT; \
  $(call compile,$(BUILD)) $1; touch -r $@.$$$$ $2
$(BUILD)/.built-figures: $(SOURCES) $(call lost,$(figure-programs)) | packages
	$(call build-and-stamp,$(notdir $(figure-programs)),$@)
$(BUILD)/.built-check: $(SOURCES) $(call lost,$(checked-programs)) | packages
	$(call build-and-stamp,$(notdir $(checked-programs)),$@ $(BUILD)/.built-figures)
$(BUILD)/.built: $(SOURCES) $(call lost,$(figure-programs) $(other-programs)) | packages
	$(call build-and-stamp,all,$@ $@-figures $@-check)

# Choose the smallest build that has the programs for all the requested targets. `stamp` is the file
# that marks that build as done: .built-figures for the figures' programs, .built-check for those
# programs and check-results, or .built for all programs.
ifeq ($(filter-out quick run clean,$(MAKECMDGOALS)),)
stamp := $(BUILD)/.built-figures
else ifeq ($(filter-out quick run clean figures check reference,$(MAKECMDGOALS)),)
stamp := $(BUILD)/.built-check
else
stamp := $(BUILD)/.built
endif

ifeq ($(origin BIN),file)
$(checked-programs): $(stamp) ;
$(filter-out $(checked-programs),$(other-programs)): $(BUILD)/.built ;
build-cleaner = { $(ROOT)pipeline/scripts/install-packages build; $(call compile,$(BUILD)) manage-files; }
endif

## build: compile the five stages and the tools
build: $(figure-programs) $(other-programs)

## test: run the unit tests, the pipeline tests and the NumPy cross-check
test: build
	@$(call compile,$(BUILD)) -DTAPDYN_TESTS=ON all tapdyn-tests
	@$(outside-make) ctest --test-dir $(BUILD) --output-on-failure --parallel $(local-jobs)
	@$(remind)

## test-system: test the packages, the installed tree, programs of each release, and Slurm
test-system: build
	@$(outside-make) TAPDYN_BIN=$(abspath $(BIN)) $(ROOT)tests/system/run

## test-released: run each release's unit tests against this library
test-released: build
	@$(outside-make) $(ROOT)tests/system/released/run $(BUILD) --unit-tests

## test-gnuplot: test the figures under conda-forge's gnuplot 6.0.5; needs micromamba
test-gnuplot: build
	@$(outside-make) TAPDYN_BIN=$(abspath $(BIN)) $(ROOT)tests/system/other-gnuplot $(BUILD)/gnuplot 6.0.5

## PLATFORMS: what test-platforms tries; also debian-13, conda
PLATFORMS = debian-12 unstable arm64 clang container
## PLATFORM_GOALS: what it runs on each; also figures
PLATFORM_GOALS = check quick test
## PLATFORM_ROOTS: a directory that keeps its Debian roots for the next time; if empty, none is kept
PLATFORM_ROOTS =
## test-platforms: try the last commit on other systems, as root; results in build/platforms/
test-platforms: $(figure-programs) | packages
	@$(outside-make) $(ROOT)tests/system/platforms/run $(BIN) $(BUILD)/platforms \
	  $(call quote,$(PLATFORM_ROOTS)) $(call quote,$(PLATFORM_GOALS)) $(call quote-words,$(PLATFORMS))

# `make sanitize` compiles with -Og. A higher level of optimisation slows the build, and without
# optimisation the tests take minutes.
## sanitize: run the unit tests under AddressSanitizer and UndefinedBehaviorSanitizer
sanitize: packages
	@$(call compile,$(BUILD)/sanitize) -DCMAKE_BUILD_TYPE=None -DTAPDYN_TESTS=ON \
	  -DCMAKE_CXX_FLAGS='-Og -g1 -fsanitize=address,undefined -fno-sanitize-recover=all' tapdyn-tests
	@tests=$(BUILD)/sanitize/bin/tapdyn-tests; $$tests --list_content 2>&1 | grep -o '^\w\+' | \
	  UBSAN_OPTIONS=print_stacktrace=1 xargs -t -P $(local-jobs) -I {} $$tests --run_test={}

## PACKAGES: where make package writes
PACKAGES = $(BUILD)/packages
## package: the Debian packages tapdyn and libtapdyn-dev, and a source archive of the last commit
package: build
	@$(ROOT)cmake/package $(BUILD) $(call quote,$(PACKAGES))

## lint: run clang-format, clang-tidy, shellcheck, flake8 and mypy
lint: packages
	@$(ROOT).ci/lint $(BUILD)/lint $(local-jobs)

## docs: copy the tables and figures that other targets have left in figures/ into the docs
docs:
	@$(ROOT).ci/refresh-docs $(FIGURES)

## reference: run both sizes, and store their results as the reference of check and figures
uses.reference =
.PHONY: reference
reference: $(checked-programs)
	@$(call fresh-runs,quick)
	@$(call check-results,quick,$(fresh-cache),$(fresh-cache)/figures/quick) --renew
	@$(call fresh-runs,$(fresh-cache)/figures/fig1.png $(fresh-cache)/figures/fig2.png \
	  $(fresh-cache)/figures/mu_rho.json)
	@$(call check-results,paper,$(fresh-cache),$(fresh-cache)/figures) --renew

include $(ROOT)pipeline/rules/bench.mk
