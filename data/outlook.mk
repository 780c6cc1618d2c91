# Defines the experiments that `make outlook` runs, one for each figure of docs/outlook.md.
# pipeline/rules/sweeps.mk explains an experiment's fields (.points, .probes and .seeds). The
# arguments of `grid` are: ensembles, likelihoods, N, alpha, noise variance. The values of alpha and
# the flip probabilities are listed in rising order.

# outlook.resized is "yes" if the user's variables N (samples) and K (features) may set the sizes of
# the experiments in this file. It is empty during `make report`, where N and K are meant for
# Figures 1 and 2.
outlook.resized = $(if $(call asked,report),,yes)
outlook.samples = $(or $(if $(outlook.resized),$(N)),16384)
outlook.features = $(or $(if $(outlook.resized),$(K)),128)
outlook.seeds = $(if $(filter SEEDS,$(given)),$(SEEDS),8)
$(foreach name,race phases schedules,$(eval outlook-$(name).seeds = $$(outlook.seeds)))
$(foreach name,race winners phases schedules learning,$(eval outlook-$(name).light = yes))

outlook-race.points = $(call grid,hadamard,probit,$(outlook.samples),1.25 2 3 4 6 8 16 32 64,0.01)
outlook-race.probes = race

# The experiment `outlook-winners` compares the algorithms' numbers of steps, in classification and
# in regression. The teacher's prior variance is either equal to the student's, or half as large.
outlook-winners.points = $(call with,$(call grid,hadamard,probit laplace,$(outlook.samples),\
  1.25 2 4 8 16 64,0.0001 0.01 0.1 1),teacher-scale,1 0.5)
outlook-winners.probes = contest
outlook-winners.seeds = $(shell echo $$(($(outlook.seeds) / 2)))

# $(call outlook.flipped,ALPHAS,FLIPS) makes points whose student assumes that 1% of the labels are
# flipped, while the teacher flips labels with the higher probabilities FLIPS. The setting
# replica@true builds the fixed matrix A from the replica solution for the true teacher. For
# example, $(call outlook.flipped,4,0.1) is
#   hadamard_probit_N16384_alpha4_noise0_flip@0.01_teacher-flip@0.1_replica@true
outlook.flipped = $(call with,$(call with,$(call with,$(call grid,hadamard,probit,$(outlook.samples),$1,0),\
  flip,0.01),teacher-flip,$2),replica,true)

outlook-phases.points = $(call outlook.flipped,2 4 8 16,0.05 0.1 0.15 0.2 0.25 0.3 0.4)
outlook-phases.probes = crossing descent

outlook-schedules.points = $(call grid,hadamard,probit,$(outlook.samples),4,0.01) $(call outlook.flipped,4,0.1)
outlook-schedules.probes = schedules

# The experiment `outlook-learning` measures the perceptron's learning curve: its error on new
# inputs as alpha grows, at a fixed number of features. Predicting new inputs needs the weights, and
# computing the weights needs the data matrix X. The experiment therefore uses the ensemble
# `gaussian`, which stores X.
outlook-learning.points = $(foreach alpha,1 2 4 8 16 32,\
  $(call grid,gaussian,probit,$(shell echo $$(($(alpha) * $(outlook.features)))),$(alpha),0))
outlook-learning.probes = new-inputs
# The experiment `outlook-learning` gets twice the default number of seeds. It has few features, so
# its instances vary far more than those of the other experiments.
outlook-learning.seeds = $(shell echo $$((2 * $(outlook.seeds))))
