# Where the stages run: on this machine, or each as a Slurm job on a shared file system.

## SLURM: with yes, every stage is a Slurm job
SLURM = no
## SLURM_PARTITION: the jobs' partition, if not the cluster's default
## SLURM_ACCOUNT: the account that they are charged to
## SLURM_TIMELIMIT: their time limit, as srun's --time takes it
## JOBS: stages or compilers at a time, as with -j; if empty, one per core, or 100 Slurm jobs
JOBS =

# The number of cores. nproc would report these two OpenMP variables instead, if they were set.
CORES := $(shell env -u OMP_NUM_THREADS -u OMP_THREAD_LIMIT nproc)

ifeq ($(SLURM),yes)
# $(call submit,RUN/rs.json) is pipeline/scripts/slurm-job RUN/rs.json. Put before the command that
# makes that record, it runs the command as a Slurm job. Without SLURM=yes it is empty.
submit = $(ROOT)pipeline/scripts/slurm-job $1
MAKEFLAGS += --jobs=$(or $(JOBS),100)
# The jobs run elsewhere, so a run must not be refused for lack of memory on the submitting machine.
export TAPDYN_CHECK_MEMORY = no
ifeq ($(shell command -v srun),)
$(error SLURM is yes, but srun is not on PATH)
endif
# Every stage depends on its program, so this check runs once, before any job. A wrong partition is
# therefore reported only once.
.PHONY: check-slurm
check-slurm:
	@$(ROOT)pipeline/scripts/slurm-job --check
$(PROGRAMS:%=$(BIN)/%): | check-slurm
else ifeq ($(SLURM),no)
MAKEFLAGS += --jobs=$(or $(JOBS),$(CORES))
else
$(error SLURM is '$(SLURM)', but must be yes or no)
endif
