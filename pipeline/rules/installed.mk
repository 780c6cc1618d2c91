# Takes the place of build.mk in an installed tree, which builds nothing and installs nothing.

BIN = $(ROOT)bin

.PHONY: packages build
packages build: ;
