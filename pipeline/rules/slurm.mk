# Where the stages run: on this machine, or each as a Slurm job on a shared file system.

## SLURM=no: with yes, every stage is a Slurm job
SLURM = no
## JOBS=: stages at a time; if empty, one per core, or 100 with SLURM=yes
JOBS =

ifeq ($(SLURM),yes)
# $(call submit,RECORD) goes before the command that makes RECORD.
submit = $(ROOT)pipeline/rules/slurm-job $1
MAKEFLAGS += --jobs=$(or $(JOBS),100)
# What a run needs is no concern of the machine that submits it.
export TAPDYN_CHECK_MEMORY = no
ifeq ($(shell command -v srun),)
$(error SLURM is yes, but srun is not on PATH)
endif
else ifeq ($(SLURM),no)
MAKEFLAGS += --jobs=$(or $(JOBS),$(CORES))
else
$(error SLURM is '$(SLURM)', but must be yes or no)
endif
