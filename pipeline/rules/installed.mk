# The Makefile includes this instead of build.mk in an installed tree. The programs are there
# already, so the targets `packages` and `build` do nothing.

BIN = $(ROOT)bin
PROGRAMS := $(notdir $(wildcard $(BIN)/*))

.PHONY: packages build
packages build: ;
