# Decides when a stage's record is out of date. make already checks whether an input is newer. This
# file adds three causes: the stage's arguments have changed, one of its output files is missing, or
# its program has changed.

.PHONY: FORCE
FORCE:

# A record is the JSON file of a stage's results. make cannot read JSON, so the program also writes
# a hidden note of two lines: the output files, separated by slashes, and its arguments in angle
# brackets. For example, the note of RUN/summary.json is RUN/.summary.json.made, and has the form
#
#   rho.npy/m.npy//
#   <--steps 40>
#
# $(call note,RECORD) returns the note's text. Given that text, $(call outputs,RECORD,NOTE) returns
# the paths of the output files, here RUN/rho.npy RUN/m.npy.
note = $(file <$(dir $1).$(notdir $1).made)
outputs = $(addprefix $(dir $1),$(subst /, ,$(firstword $2)))
# $(call lost,FILES) is FORCE if one of them does not exist.
lost = $(if $(filter-out $(wildcard $1),$1),FORCE)

# $(call stale,RUN/summary.json,--steps 40) is FORCE if the record was made with other arguments, or if
# one of its outputs is gone. Else it is empty.
stale = $(call stale-by-note,$1,$(strip $2),$(call note,$1))
stale-by-note = $(if $(findstring <$2>,$3),$(call lost,$(call outputs,$1,$3)),FORCE)
# $(call other-arguments,RECORD,ARGUMENTS) is FORCE unless the record was made with these arguments.
other-arguments = $(if $(findstring <$(strip $2)>,$(call note,$1)),,FORCE)
# $(call incomplete,RECORD) is FORCE if the record's note or one of its output files is missing.
incomplete = $(if $(call note,$1),$(call lost,$(call outputs,$1,$(call note,$1))),FORCE)

# $(call program,iterate) is CACHE/programs/iterate, a "stamp" file that holds the program's
# checksum. The stamp is rewritten only if the program's bytes change, so linking an identical
# program again does not make the results out of date.
program = $(CACHE)/programs/$1
$(call program,%): $(if $(counting),,$(BIN)/%)
	@mkdir -p $(@D); sum=$$(cksum <$(BIN)/$*); \
	  cmp -s - $@ <<<"$$sum" || $(publish) /dev/stdin $@ <<<"$$sum"
# A newly installed program may have an older date than its stamp, so make would not notice the
# change. Any stamp that does not match its program's checksum is therefore made again.
other-bytes := $(shell for stamp in $(call program,*); do program=$(BIN)/$${stamp##*/}; \
  [[ ! -f $$program ]] || cksum <"$$program" | cmp -s - "$$stamp" || echo "$$stamp"; done)
$(other-bytes): FORCE

# This makes idle OpenMP threads sleep. They would otherwise keep their cores busy while waiting,
# and slow down OpenBLAS and the other jobs.
export OMP_WAIT_POLICY ?= passive
