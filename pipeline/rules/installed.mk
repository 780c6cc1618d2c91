# The Makefile includes this file instead of build.mk in an installed copy of tapdyn. The programs
# are already compiled, so the targets `packages` and `build` do nothing.

BIN = $(ROOT)bin
PROGRAMS := $(notdir $(wildcard $(BIN)/*))

.PHONY: packages build
packages build: ;
