# Decides when a stage must be run again. make itself reruns a stage if an input file is newer than
# the stage's record. This file adds three more reasons: the stage's arguments have changed, one of
# its output files is missing, or its program has changed.

.PHONY: FORCE
FORCE:

# make cannot read a stage's JSON record, so each program also writes a hidden text file, the
# "note". The note's first line lists the output files, separated by slashes. Its second line holds
# the program's arguments in angle brackets. For example, the note of RUN/summary.json is the file
# RUN/.summary.json.made, and has the form
#
#   rho.npy/m.npy//
#   <--steps 40>
#
# $(call note,RECORD) returns the note's text. $(call outputs,RECORD,TEXT) returns the paths of the
# output files that this text lists, which in the example are RUN/rho.npy RUN/m.npy.
note = $(file <$(dir $1).$(notdir $1).made)
outputs = $(addprefix $(dir $1),$(subst /, ,$(firstword $2)))

# $(call stale,RUN/summary.json,--steps 40) is FORCE if summary.json was not made with the arguments
# --steps 40, or if a file that was written with it is missing. Otherwise the result is empty. As a
# prerequisite, FORCE causes the stage to run again.
stale = $(call stale-by-note,$1,$(strip $2),$(call note,$1))
stale-by-note = $(if $(findstring <$2>,$3),$(call lost,$(call outputs,$1,$3)),FORCE)
# $(call other-arguments,RECORD,ARGUMENTS) is empty if RECORD was made with exactly these ARGUMENTS.
# Otherwise it is FORCE, a prerequisite that causes a rule to run.
other-arguments = $(if $(findstring <$(strip $2)>,$(call note,$1)),,FORCE)
# $(call incomplete,RECORD) is FORCE if an output file that belongs to RECORD is missing, or if the
# hidden note that lists those files is missing. Otherwise the result is empty.
incomplete = $(if $(call note,$1),$(call lost,$(call outputs,$1,$(call note,$1))),FORCE)

# $(call program,iterate) is CACHE/programs/iterate, a "stamp" file that holds the checksum of the
# program iterate. Results depend on the stamp instead of on the program. The stamp is rewritten
# only if the program's bytes change, so relinking an identical program leaves the results up to
# date.
program = $(CACHE)/programs/$1
$(call program,%): $(if $(counting),,$(BIN)/%)
	@mkdir -p $(@D); sum=$$(cksum <$(BIN)/$*); \
	  cmp -s - $@ <<<"$$sum" || $(publish) /dev/stdin $@ <<<"$$sum"
# other-bytes lists the stamp files in CACHE/programs whose stored checksum differs from the current
# checksum of their program. make is forced to rewrite these stamps. Dates alone would miss the
# change, because a newly installed program can have an older date than its stamp.
other-bytes := $(shell for stamp in $(call program,*); do program=$(BIN)/$${stamp##*/}; \
  [[ ! -f $$program ]] || cksum <"$$program" | cmp -s - "$$stamp" || echo "$$stamp"; done)
$(other-bytes): FORCE

# This makes idle OpenMP threads sleep. They would otherwise keep their cores busy while waiting,
# and slow down OpenBLAS and the other jobs.
export OMP_WAIT_POLICY ?= passive
