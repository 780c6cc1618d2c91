# Builds and checks the programs of a checkout.

## BUILD=build: the build directory; the programs land in its bin/
BUILD = build
## INSTALL_PACKAGES=yes: with no, missing packages are named and not installed
INSTALL_PACKAGES ?= yes
## WERROR=OFF: with ON, a new build directory treats warnings as errors
WERROR = OFF
BIN = $(BUILD)/bin
PROGRAMS := generate-data solve-RS iterate dft-theory compare
PYTHON = $(firstword $(wildcard /usr/bin/python3) python3)
export INSTALL_PACKAGES PYTHON

# A target that needs more than the group "build" of packages.txt names them in packages.TARGET.
packages.test = test
packages.lint = test lint

.PHONY: packages build test lint
packages:
	@$(ROOT)pipeline/install-packages build $(foreach goal,$(MAKECMDGOALS),$(packages.$(goal)))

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

## lint: run clang-format, clang-tidy, shellcheck, flake8 and mypy
lint: packages
	@$(ROOT).ci/lint $(BUILD)/lint
