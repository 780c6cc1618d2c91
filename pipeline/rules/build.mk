# Builds and checks the programs of a checkout. An installed tree has installed.mk in its place, so
# rules that need the sources or the tests are included from here.

## BUILD=build: the build directory; the programs land in its bin/
BUILD = build
## INSTALL_PACKAGES=yes: with no, missing packages are named and not installed
INSTALL_PACKAGES ?= yes
## WERROR=OFF: with ON, a new build directory treats warnings as errors
WERROR = OFF
BIN = $(BUILD)/bin
PYTHON = $(firstword $(wildcard /usr/bin/python3) python3)
export INSTALL_PACKAGES PYTHON

# A target that needs more than the group "build" of packages.txt names them in packages.TARGET.
packages.test = test
packages.sanitize = test
packages.lint = test lint
packages.package = package
packages.test-system = test package system

.PHONY: packages build test test-system sanitize lint package
packages:
	@$(ROOT)pipeline/rules/install-packages build $(foreach goal,$(MAKECMDGOALS),$(packages.$(goal)))

# Directories count too: they change when a file is added or removed.
SOURCES := $(shell find $(addprefix $(ROOT),src cmake pipeline/cli)) \
  $(wildcard $(addprefix $(ROOT),pipeline/*.cpp CMakeLists.txt pipeline/CMakeLists.txt))
MISSING_PROGRAMS := $(filter-out $(wildcard $(BIN)/*),$(PROGRAMS:%=$(BIN)/%))
cmake-build = cmake --build $(BUILD) --parallel $(CORES)

$(BUILD)/.built: $(SOURCES) $(if $(MISSING_PROGRAMS),FORCE) | packages
	@test -f $(BUILD)/build.ninja -o -f $(BUILD)/Makefile || \
	  cmake -S $(ROOT). -B $(BUILD) -G Ninja -DTAPDYN_WERROR=$(WERROR) --log-level=WARNING >&2
	@touch $@.started
	@$(cmake-build) >&2
	@mv $@.started $@

# Programs that BIN points to elsewhere are used as they are.
ifeq ($(origin BIN),file)
$(PROGRAMS:%=$(BIN)/%): $(BUILD)/.built ;
endif

## build: compile the five programs
build: $(PROGRAMS:%=$(BIN)/%)

## test: run the unit tests, the pipeline tests and the NumPy cross-check
test: build
	@cmake -B $(BUILD) -S $(ROOT). -DTAPDYN_TESTS=ON --log-level=WARNING >&2
	@$(cmake-build) --target all tapdyn-tests >&2
	@env -u MAKEFLAGS -u MAKELEVEL ctest --test-dir $(BUILD) --output-on-failure --parallel $(CORES)

## test-system: test the packages, the installed tree, the library's example and Slurm
test-system: build
	@env -u MAKEFLAGS -u MAKELEVEL TAPDYN_BIN=$(abspath $(BIN)) $(ROOT)tests/system/run

# In batches and at -Og: more optimisation slows the build, and none makes the tests take minutes.
## sanitize: run the unit tests under AddressSanitizer and UndefinedBehaviorSanitizer
sanitize: packages
	@cmake -S $(ROOT). -B $(BUILD)/sanitize -G Ninja --log-level=WARNING -DCMAKE_BUILD_TYPE=None \
	  -DTAPDYN_TESTS=ON -DCMAKE_UNITY_BUILD=ON -DCMAKE_UNITY_BUILD_BATCH_SIZE=32 \
	  -DCMAKE_CXX_FLAGS='-Og -g1 -fsanitize=address,undefined -fno-sanitize-recover=all' >&2
	@cmake --build $(BUILD)/sanitize --parallel $(CORES) --target tapdyn-tests >&2
	@tests=$(BUILD)/sanitize/bin/tapdyn-tests; $$tests --list_content 2>&1 | grep -o '^\w\+' | \
	  UBSAN_OPTIONS=print_stacktrace=1 xargs -t -P $(CORES) -I SUITE $$tests --run_test=SUITE

## PACKAGES=build/packages: where make package writes
PACKAGES = $(BUILD)/packages
## package: the Debian packages tapdyn and libtapdyn-dev, and a source archive of the last commit
package: build
	@$(ROOT)cmake/package $(BUILD) $(call quote,$(PACKAGES))

## lint: run clang-format, clang-tidy, shellcheck, flake8 and mypy
lint: packages
	@$(ROOT).ci/lint $(BUILD)/lint

include $(ROOT)pipeline/rules/bench.mk
