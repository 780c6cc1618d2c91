# Where the stages run: on this machine, or each as a Slurm job on a shared file system.

## SLURM: with yes, every stage is a Slurm job
SLURM = no
## SLURM_PARTITION: the jobs' partition, if not the cluster's default
## SLURM_ACCOUNT: the account that they are charged to
## SLURM_TIMELIMIT: their time limit, as srun's --time takes it
## JOBS: stages or compilers at a time, as with -j; if empty, one per core, or 100 Slurm jobs
JOBS =

# nproc would take these two variables for the number of cores.
CORES := $(shell env -u OMP_NUM_THREADS -u OMP_THREAD_LIMIT nproc)

ifeq ($(SLURM),yes)
# $(call submit,RECORD) goes before the command that makes RECORD.
submit = $(ROOT)pipeline/scripts/slurm-job $1
MAKEFLAGS += --jobs=$(or $(JOBS),100)
# What a run needs is no concern of the machine that submits it.
export TAPDYN_CHECK_MEMORY = no
ifeq ($(shell command -v srun),)
$(error SLURM is yes, but srun is not on PATH)
endif
# Every stage waits for its program, so a wrong partition is named once and before any job.
.PHONY: check-slurm
check-slurm:
	@$(ROOT)pipeline/scripts/slurm-job --check
$(PROGRAMS:%=$(BIN)/%): | check-slurm
else ifeq ($(SLURM),no)
MAKEFLAGS += --jobs=$(or $(JOBS),$(CORES))
else
$(error SLURM is '$(SLURM)', but must be yes or no)
endif
