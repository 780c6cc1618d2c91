# The experiments behind `make verify`, `make rates` and `make extras` (docs/claims.md).
# pipeline/rules/sweeps.mk explains the fields. The arguments of grid are: ensembles, likelihoods, N,
# alpha, noise variance.

# Both of the paper's models, every likelihood, and a badly conditioned spectrum.
models.points = $(call grid,gaussian-implicit hadamard haar@1e6,probit,16384,2,0.01) \
  $(call grid,hadamard,logistic laplace gaussian,16384,2,0.1) \
  $(call grid,haar@1e6,laplace,16384,2,0.1)
models.probes = covariance field rate limit
models.steps = 40

# A point where mu_order exceeds mu_rho. N is large since there are few features.
order.points = $(call grid,hadamard,probit,262144,64,0.05)
order.probes = rate limit
order.steps = 14

# A point where theory and simulation both settle away from the replica solution.
elsewhere.points = $(call grid,hadamard,laplace,16384,2,0.01)
elsewhere.probes = covariance limit
elsewhere.steps = 20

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

# Both algorithms, run to their fixed points on one matrix.
fixed.points = $(call grid,hadamard,probit,512 4096 32768,2,0.01) \
  $(call grid,hadamard,laplace,512 4096 32768,2,0.1)
fixed.probes = tap growth cost

# The same on a stored matrix, where the cost is that of factorising it.
dense.points = $(call grid,gaussian,probit,512,2,0.01)
dense.probes = tap cost

memory.points = $(call grid,hadamard,probit,256 2048 16384,2,0.01) \
  $(call grid,gaussian-implicit,laplace,256 1024 4096,2,0.1)
memory.probes = response

# Small enough for a sampler.
posterior.points = $(call grid,gaussian,probit laplace,16 64 256,2,0.1)
posterior.probes = posterior

$(foreach name,models order elsewhere scaling columns fixed dense memory posterior,\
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

# What each claim, the table of rates and the extra figures rest on.
claim.1 = models scaling
claim.2 = models scaling
claim.3 = models order
claim.4 = grid fixed
claim.5 = models order elsewhere
claim.6 = fixed dense posterior
claim.7 = memory
claim.8 = fixed dense
claim.9 = columns
rates.experiments = models order
extras.experiments = scaling map fixed columns histogram
