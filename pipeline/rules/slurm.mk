# Decides where the stages run. By default they run on this machine. With SLURM=yes each stage is
# submitted as a Slurm job, which needs a file system that all the machines share.

## SLURM: with yes, every stage is a Slurm job
SLURM = no
## SLURM_PARTITION: the jobs' partition, if not the cluster's default
## SLURM_ACCOUNT: the account that they are charged to
## SLURM_TIMELIMIT: their time limit, as srun's --time takes it
## JOBS: stages or compilers at a time, as with -j; if empty, one per core, or 100 Slurm jobs
JOBS =

# The number of cores on this machine. OMP_NUM_THREADS and OMP_THREAD_LIMIT are unset for the call,
# because nproc would otherwise report their value instead.
CORES := $(shell env -u OMP_NUM_THREADS -u OMP_THREAD_LIMIT nproc)

ifeq ($(SLURM),yes)
# Returns a prefix that runs a stage's command as a Slurm job. The argument is the record that the
# stage writes: $(call submit,RUN/rs.json) is "pipeline/scripts/slurm-job RUN/rs.json". Without
# SLURM=yes, `submit` is undefined and the prefix is empty.
submit = $(ROOT)pipeline/scripts/slurm-job $1
MAKEFLAGS += --jobs=$(or $(JOBS),100)
# Turn off the programs' check that this machine has enough memory for a run. The Slurm jobs run on
# other machines, so the memory of the submitting machine does not matter.
export TAPDYN_CHECK_MEMORY = no
ifeq ($(shell command -v srun),)
$(error SLURM is yes, but srun is not on PATH)
endif
# check-slurm tests that a Slurm job could start. It is a prerequisite of every program, and so runs
# once, before any stage is submitted. A wrong partition is thus reported once, and not by every
# job.
.PHONY: check-slurm
check-slurm:
	@$(ROOT)pipeline/scripts/slurm-job --check
$(PROGRAMS:%=$(BIN)/%): | check-slurm
else ifeq ($(SLURM),no)
MAKEFLAGS += --jobs=$(or $(JOBS),$(CORES))
else
$(error SLURM is '$(SLURM)', but must be yes or no)
endif
