# The experiments behind `make outlook` (docs/outlook.md), one for each figure.
# pipeline/rules/sweeps.mk explains the fields. The arguments of grid are: ensembles, likelihoods, N,
# alpha, noise variance. Alphas and flips are listed in rising order.

# The user's N (samples) and K (features) resize these experiments. Under make report they do not,
# because there they set the sizes of Figures 1 and 2.
outlook.resized = $(if $(call asked,report),,yes)
outlook.samples = $(or $(if $(outlook.resized),$(N)),16384)
outlook.features = $(or $(if $(outlook.resized),$(K)),128)
outlook.seeds = $(if $(filter SEEDS,$(given)),$(SEEDS),8)
$(foreach name,race phases schedules,$(eval outlook-$(name).seeds = $$(outlook.seeds)))
$(foreach name,race winners phases schedules learning,$(eval outlook-$(name).light = yes))

outlook-race.points = $(call grid,hadamard,probit,$(outlook.samples),1.25 2 3 4 6 8 16 32 64,0.01)
outlook-race.probes = race

# Classification and regression. The teacher's prior is the student's, or has half its variance.
outlook-winners.points = $(call with,$(call grid,hadamard,probit laplace,$(outlook.samples),\
  1.25 2 4 8 16 64,0.0001 0.01 0.1 1),teacher-scale,1 0.5)
outlook-winners.probes = contest
outlook-winners.seeds = $(shell echo $$(($(outlook.seeds) / 2)))

# Points with a student who expects 1% of flipped labels, and a teacher who flips more. The fixed
# matrix comes from the replica solution for that teacher. $(call outlook.flipped,4,0.1), for
# alpha = 4 and the teacher's flip rate 0.1, is
#   hadamard_probit_N16384_alpha4_noise0_flip@0.01_teacher-flip@0.1_replica@true
outlook.flipped = $(call with,$(call with,$(call with,$(call grid,hadamard,probit,$(outlook.samples),$1,0),\
  flip,0.01),teacher-flip,$2),replica,true)

outlook-phases.points = $(call outlook.flipped,2 4 8 16,0.05 0.1 0.15 0.2 0.25 0.3 0.4)
outlook-phases.probes = crossing descent

outlook-schedules.points = $(call grid,hadamard,probit,$(outlook.samples),4,0.01) $(call outlook.flipped,4,0.1)
outlook-schedules.probes = schedules

# The perceptron's learning curve, at a fixed number of features. The Gaussian design is stored,
# because the weights are needed to predict new inputs.
outlook-learning.points = $(foreach alpha,1 2 4 8 16 32,\
  $(call grid,gaussian,probit,$(shell echo $$(($(alpha) * $(outlook.features)))),$(alpha),0))
outlook-learning.probes = new-inputs
# With so few features, instances differ far more than in the other experiments.
outlook-learning.seeds = $(shell echo $$((2 * $(outlook.seeds))))
