# The experiments behind `make verify`, `make rates` and `make extras` (docs/claims.md).
# pipeline/rules/sweeps.mk explains the fields. The arguments of grid are: ensembles, likelihoods, N,
# alpha, noise variance.

# Both of the paper's models, every likelihood, and a badly conditioned spectrum.
models.points = $(call grid,gaussian-implicit hadamard haar@1e6,probit,16384,2,0.01) \
  $(call grid,hadamard,logistic laplace gaussian,16384,2,0.1) \
  $(call grid,haar@1e6,laplace,16384,2,0.1)
models.probes = covariance field rate limit
models.steps = 40

# The same models at a quarter of the size, which measures the rate's bias at finite N.
smaller.points = $(subst _N16384_,_N4096_,$(filter-out hadamard_gaussian_%,$(models.points)))
smaller.probes = fit

# A point where mu_order exceeds mu_rho. N is large since there are few features.
order.points = $(call grid,hadamard,probit,262144,64,0.05)
order.probes = rate limit
order.steps = 14

# A point where theory and simulation both settle away from the replica solution.
elsewhere.points = $(call grid,hadamard,laplace,16384,2,0.01)
elsewhere.probes = covariance limit
elsewhere.steps = 10

# There and nearby: where each algorithm ends, and where a start near the replica solution leads.
# Its basin is so small that an instance needs about 8192 features not to scatter out of it.
basin.points = $(call grid,hadamard,laplace,16384,2,0.01) $(call grid,hadamard,laplace,32768,4,0.01)
basin.probes = basin
basin.seeds = 16

# Three decades of N, for classification and for regression.
scaling.points = $(call grid,hadamard,probit,256 1024 4096 16384 65536 262144,2,0.01) \
  $(call grid,gaussian-implicit,laplace,100 1000 10000 100000,2,0.1)
scaling.probes = covariance field
scaling.steps = 10

# Model (ii) with random columns and as printed, and a Haar matrix of the same spectrum.
columns.points = $(call grid,hadamard hadamard-literal haar,probit,16384,2,0.01)
columns.probes = covariance rate limit
columns.steps = 40

# Theory alone, far and wide.
grid.points = $(call grid,gaussian-implicit haar@1e6,probit logistic laplace,2048,1.25 4 64,0.001 1)
grid.probes = r-transform
grid.seeds = 1

# A student who expects 1% of flipped labels, and teachers who flip more, up to beyond the AT line.
unaware = $(call with,$(call grid,hadamard,probit,16384,4,0),flip,0.01)
crossing.points = $(call with,$(call with,$(unaware),teacher-flip,0.1 0.2 0.3 0.4),replica,true)
crossing.probes = crossing
crossing.seeds = 16

# Each extension of the theory, and then all of them at once.
plain = hadamard_probit_N16384_alpha4_noise0.01
general.points = $(plain)_algorithm@vamp $(plain)_damping@0.5 $(plain)_update-share@0.5 \
  $(unaware)_teacher-flip@0.1 \
  hadamard_laplace_N16384_alpha2_noise0.1_teacher-likelihood@gaussian_teacher-scale@2 \
  $(plain)_flip@0.02_teacher-scale@2_algorithm@vamp_damping@0.3_update-share@0.7
general.probes = covariance
general.steps = 6
general.seeds = 16

# Both algorithms, run to their fixed points on one matrix.
fixed.points = $(call grid,hadamard,probit,512 4096 32768,2,0.01) \
  $(call grid,hadamard,laplace,512 4096 32768,2,0.1)
fixed.probes = tap

# Classification and regression: $(call both,ENSEMBLE,SIZES,ALPHAS).
both = $(call grid,$1,probit,$2,$3,0.01) $(call grid,$1,laplace,$2,$3,0.1)

# Stored matrices of 256 features, where work can be counted. A count does not scatter.
dense.points = $(call both,gaussian,320,1.25) $(call both,gaussian,512,2) \
  $(call both,gaussian,2048,8) $(call both,gaussian,16384,64)
dense.probes = tap cost
dense.seeds = 2

# The steps of either algorithm. Where VAMP is slow, a smaller N measures its rate's bias.
race.points = $(call both,hadamard,16384,1.25 2 4 8 16 64) \
  $(call grid,hadamard,probit,4096,4 8 16 64,0.01)
race.probes = cost slow-mode
race.seeds = 16

memory.points = $(call grid,hadamard,probit,256 2048 16384,2,0.01) \
  $(call grid,gaussian-implicit,laplace,256 1024 4096,2,0.1)
memory.probes = response

# Small enough for a sampler.
posterior.points = $(call grid,gaussian,probit laplace,16 64 256,2,0.1)
posterior.probes = posterior

$(foreach name,models smaller order elsewhere scaling columns fixed memory posterior,\
  $(eval $(name).seeds = $$(SEEDS)))

# For the extra figures alone.
map.points = $(call grid,hadamard,probit,65536,2 8 32 128,0.001 0.05)
map.probes = rate
map.steps = 20
map.seeds = 8

histogram.points = $(call grid,hadamard,probit,1048576,2,0.01)
histogram.probes = histogram
histogram.steps = 10
histogram.seeds = 1

# What each claim and finding, the table of rates and the extra figures rest on.
claim.1 = models scaling
claim.2 = models scaling
claim.3 = models smaller order
claim.4 = grid crossing
claim.5 = models order elsewhere basin
claim.6 = fixed dense posterior
claim.7 = memory
claim.8 = dense
claim.9 = columns
claim.10 = order
claim.11 = basin
claim.12 = race
claim.13 = general
rates.experiments = models order
extras.experiments = scaling map fixed race columns histogram models elsewhere posterior memory

$(foreach name,$(sort $(foreach number,1 2 3 4 5 6 7 8 9 10 11 12 13,$(claim.$(number))) \
  $(extras.experiments)),$(eval $(name).light = yes))
