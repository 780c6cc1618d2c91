# Decides when a stage's record is out of date. Besides an input that is newer, there are three
# causes: other arguments, a lost output, and another program. The record itself names its
# arguments and outputs, so no stamp file can come to disagree with it.

.PHONY: FORCE
FORCE:

# Text as one shell word, and each word of a list likewise.
quote = '$(subst ','\'',$1)'
quote-words = $(foreach word,$1,$(call quote,$(word)))

# CACHE and FIGURES become part of targets' names, where make and the shell read these signs.
special := " \# $$ % & ' ( ) * , : ; < = > ? [ \ ` { | ~
unfit = $(strip $(filter-out 1,$(words $1)) $(foreach sign,$(special),$(findstring $(sign),$1)))
$(foreach name,CACHE FIGURES,$(if $(call unfit,$($(name))),$(error $(name) is '$($(name))', but \
  must be a path with no space and none of $(special); a symbolic link will do)))

# $(call stale,RECORD,ARGUMENTS) is FORCE if the record is to be made again, and else empty.
stale = $(call stale-text,$1,$(strip $2),$(file <$1))
stale-text = $(if $(findstring "arguments": "$2",$3),$(call lost,$(call outputs,$1,$3)),FORCE)
outputs = $(patsubst "%":,$(dir $1)%,$(filter $(foreach type,npy dat md csv tex txt,%.$(type)":),$2))
lost = $(if $(filter-out $(wildcard $1),$1),FORCE)

# A program's stamp changes only with its bytes, not whenever it is linked again.
program = $(CACHE)/programs/$1
$(foreach name,$(PROGRAMS),$(call program,$(name))): $(call program,%): $(BIN)/%
	@mkdir -p $(@D); sum=$$(cksum <$<); [[ -f $@ && $$(<$@) == "$$sum" ]] || echo "$$sum" >$@
# A program from a newly installed package may well be older than the stamp.
other-bytes = $(shell cksum 2>&1 <$(BIN)/$1 | cmp -s - $(call program,$1) || echo FORCE)
$(foreach name,$(PROGRAMS),$(eval $(call program,$(name)): $(call other-bytes,$(name))))

# A waiting OpenMP thread would otherwise spin, and slow OpenBLAS and the other jobs.
export OMP_WAIT_POLICY ?= passive
