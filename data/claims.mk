# Defines the experiments that `make verify`, `make rates` and `make extras` run, and then lists the
# claims. An experiment is a list of points (settings), each of which is run with several seeds.
#
# pipeline/rules/sweeps.mk explains an experiment's fields (.points, .probes, .steps and .seeds).
# pipeline/rules/points.mk explains the functions `grid` and `with`, which make lists of points. The
# arguments of `grid` are: ensembles, likelihoods, N, alpha, noise variance.

# The experiment `models` covers both of the paper's models, every likelihood, and a badly
# conditioned spectrum (haar@1e6 has the condition number 1e6).
models.points = $(call grid,gaussian-implicit hadamard haar@1e6,probit,16384,2,0.01) \
  $(call grid,hadamard,logistic laplace gaussian,16384,2,0.1) \
  $(call grid,haar@1e6,laplace,16384,2,0.1)
models.probes = covariance field rate limit
models.steps = 40

# The experiment `smaller` repeats the points of the experiment `models` with N = 4096 in place of
# 16384, but leaves out the point with Gaussian noise. Comparing the two sizes shows how much a
# finite N biases the fitted rate.
smaller.points = $(subst _N16384_,_N4096_,$(filter-out hadamard_gaussian_%,$(models.points)))
smaller.probes = fit

# The experiment `order` has one point, at which mu_order > mu_rho. That is, the order parameters
# settle more slowly than the rate of eq. 33. N is large so that the number of features, N/alpha, is
# still large at alpha = 64.
order.points = $(call grid,hadamard,probit,262144,64,0.05)
order.probes = rate limit
order.steps = 14

# $(call flips,ENSEMBLES,SIZES) makes probit points whose only noise is that each label is flipped
# with probability 0.1. At these points xi^2 exceeds mu_rho, although mu_rho is not small, so the
# rate is xi^2 (finding 10). For example, $(call flips,hadamard,16384) is
#   hadamard_probit_N16384_alpha2_noise0_flip@0.1
flips = $(call with,$(call grid,$1,probit,$2,2,0),flip,0.1)
flipped.points = $(call flips,hadamard,16384)
flipped.probes = rate
flipped.steps = 40
flipped.seeds = 16

# The experiments `jacobian` and `vamp-jacobian` measure the eigenvalues of one step's Jacobian in
# model (i), for the fixed-matrix algorithm and for VAMP. Most eigenvalues fill a disc. Two values
# of N are run, so that the disc's radius can be extrapolated to infinite N.
jacobian.points = $(call grid,gaussian,probit,128 512,2,0.01) $(call flips,gaussian,128 512)
jacobian.probes = jacobian
vamp-jacobian.points = $(call grid,gaussian,probit,128 512,2,0.01)
vamp-jacobian.probes = vamp-jacobian
$(foreach name,jacobian vamp-jacobian,$(eval $(name).seeds = 16))

# The experiment `distance` measures how fast the squared distance from the fixed point falls
# (eq. 34). Each setting is run at two values of N. The settings are chosen so that mu_rho is the
# larger rate in some, and mu_order in others. mu_order is the larger at alpha = 0.25. At alpha = 64
# it is the larger only if there is noise.
distance.points = $(call grid,gaussian-implicit,probit,4096 16384,2 0.25,0.01) \
  $(call both,hadamard,4096 16384,2) $(call grid,hadamard,probit,32768 131072,64,0 0.05)
distance.probes = distance
distance.seeds = 16

# The experiment `elsewhere` has one point, with slight Laplace noise. At this point both the theory
# and the simulation converge to a fixed point that is not the replica solution.
elsewhere.points = $(call grid,hadamard,laplace,16384,2,0.01)
elsewhere.probes = covariance limit
elsewhere.steps = 10

# The experiment `settled` has the same point as the experiment `elsewhere`, but runs enough steps
# for the algorithm to converge.
settled.points = $(elsewhere.points)
settled.probes = rate limit
settled.steps = 40
settled.seeds = 8

# The experiment `basin` finds which fixed point each of three runs reaches: VAMP, the fixed-matrix
# algorithm started from 0, and the fixed-matrix algorithm started near the replica solution. Both
# points have slight Laplace noise and 8192 features. With fewer features, finite-size fluctuations
# can carry a run out of the replica solution's basin of attraction, which is small.
basin.points = $(call grid,hadamard,laplace,16384,2,0.01) $(call grid,hadamard,laplace,32768,4,0.01)
basin.probes = basin
basin.seeds = 16

# The experiment `scaling` measures how the gap between theory and simulation falls as N grows by a
# factor of 1000, for classification and for regression.
scaling.points = $(call grid,hadamard,probit,256 1024 4096 16384 65536 262144,2,0.01) \
  $(call grid,gaussian-implicit,laplace,100 1000 10000 100000,2,0.1)
scaling.probes = covariance field
scaling.steps = 10

# The experiment `columns` compares three ensembles with the same spectrum: model (ii) with random
# columns, model (ii) as the paper prints it (with the first columns), and a Haar matrix.
columns.points = $(call grid,hadamard hadamard-literal haar,probit,16384,2,0.01)
columns.probes = covariance rate limit twins
columns.steps = 40

# The experiment `few-columns` compares model (ii) with a Haar matrix when model (ii) has only a few
# randomly chosen columns. There are 4 sqrt(N) columns at alpha = 16, and sqrt(N) at alpha = 64.
few-columns.points = $(call grid,hadamard haar,logistic,4096,16 64,0.01)
few-columns.probes = fit
few-columns.seeds = 32

# The experiment `grid` tests eqs. 35 and 36 without running any algorithm. It covers a wide range
# of spectra, likelihoods, alpha and noise variances.
grid.points = $(call grid,gaussian-implicit haar@1e6,probit logistic laplace,2048,1.25 4 64,0.001 1)
grid.probes = r-transform
grid.seeds = 1

# `unaware` is a point whose student assumes that 1% of the labels are flipped. The experiment
# `crossing` pairs this student with teachers that flip 10% to 40% of the labels. The highest of
# these flip rates lie beyond the de Almeida-Thouless (AT) line, where the fixed point is unstable.
unaware = $(call with,$(call grid,hadamard,probit,16384,4,0),flip,0.01)
crossing.points = $(call with,$(call with,$(unaware),teacher-flip,0.1 0.2 0.3 0.4),replica,true)
crossing.probes = crossing
crossing.seeds = 16

# The experiment `general` tests our extensions of the theory: VAMP, damping, an update share, and a
# teacher that differs from the student. Each extension is tested alone, and the last point combines
# them all. `plain` is a point without any extension, to which the extensions' settings are
# appended.
plain = hadamard_probit_N16384_alpha4_noise0.01
general.points = $(plain)_algorithm@vamp $(plain)_damping@0.5 $(plain)_update-share@0.5 \
  $(unaware)_teacher-flip@0.1 \
  hadamard_laplace_N16384_alpha2_noise0.1_teacher-likelihood@gaussian_teacher-scale@2 \
  $(plain)_flip@0.02_teacher-scale@2_algorithm@vamp_damping@0.3_update-share@0.7
general.probes = covariance
general.steps = 6
general.seeds = 16

# The experiment `fixed` runs the fixed-matrix algorithm and VAMP to their fixed points on the same
# instance, and compares the results.
fixed.points = $(call grid,hadamard,probit,512 4096 32768,2,0.01) \
  $(call grid,hadamard,laplace,512 4096 32768,2,0.1)
fixed.probes = tap

# $(call both,ENSEMBLES,SIZES,ALPHAS) makes two points for each combination of its arguments: one
# for classification and one for regression. For example, $(call both,gaussian,512,2) is
#   gaussian_probit_N512_alpha2_noise0.01 gaussian_laplace_N512_alpha2_noise0.1
both = $(call grid,$1,probit,$2,$3,0.01) $(call grid,$1,laplace,$2,$3,0.1)

# The experiment `dense` counts each algorithm's floating-point operations on dense matrices with
# 256 features. The count does not vary between instances, so two seeds are enough.
dense.points = $(call both,gaussian,320,1.25) $(call both,gaussian,512,2) \
  $(call both,gaussian,2048,8) $(call both,gaussian,16384,64)
dense.probes = tap cost
dense.seeds = 2

# The experiment `race` counts the steps that the fixed-matrix algorithm and VAMP need to converge.
# The settings at which VAMP is slow are also run at a smaller N, to measure how much a finite N
# biases VAMP's rate. Three more experiments compare the algorithms under a wrong prior variance
# (`rescaled`), a wrong noise variance (`noisier`), and flipped labels (`outlying`).
race.points = $(call both,hadamard,16384,1.25 2 4 8 16 64) \
  $(call grid,hadamard,probit,4096,4 8 16 64,0.01)
race.probes = cost slow-mode contest
rescaled.points = $(call with,$(call grid,hadamard,probit,8192,8,0.01),teacher-scale,0.5)
rescaled.probes = race
noisier.points = $(call with,$(call grid,hadamard,probit,8192,8,0.001),teacher-noise-variance,0.1)
noisier.probes = race
outlying.points = $(call flips,hadamard,8192)
outlying.probes = contest

# Three experiments test the pinned algorithm:
# - `pinned` covers three spectra, alpha from 0.5 to 64, and the noise variances 1e-6 and 1. Each N
#   is chosen to give enough features for measuring a rate.
# - `slight` covers the noise variances from 1e-6 to 1, in factors of ten.
# - `misjudged` has a teacher with ten times the noise variance that the student assumes.
pinned.points = $(call grid,gaussian-implicit,laplace,2048,0.5,1e-6 1) \
  $(call grid,gaussian-implicit hadamard haar@1e6,laplace,4096,2,1e-6 1) \
  $(call grid,gaussian-implicit hadamard haar@1e6,laplace,16384,64,1e-6 1)
pinned.probes = pinned
slight.points = $(call grid,hadamard,laplace,8192,4,1e-6 1e-5 0.0001 0.001 0.01 0.1 1)
slight.probes = race pinned
misjudged.points = $(call with,$(call grid,hadamard,laplace,8192,4,0.01),teacher-noise-variance,0.1)
misjudged.probes = race
$(foreach name,race rescaled noisier outlying pinned slight misjudged,$(eval $(name).seeds = 16))

# The experiment `memory` tests whether the fixed-matrix algorithm has a memory. It measures how the
# field at a site responds to a small change of the same site's field at an earlier step.
memory.points = $(call grid,hadamard,probit,256 2048 16384,2,0.01) \
  $(call grid,gaussian-implicit,laplace,256 1024 4096,2,0.1)
memory.probes = response

# The experiment `vamp-memory` measures how VAMP's field at a site responds to a small change of the
# same site's field at an earlier step. The change also shifts VAMP's eta and lambda, which adds a
# correction of relative size 1/N to the mean square response. Check 7e fits a power of N together
# with this correction, and therefore needs three values of N.
vamp-memory.points = $(call grid,hadamard,probit,256 1024 16384,2,0.01) \
  $(call grid,gaussian-implicit,laplace,256 1024 16384,2,0.1)
vamp-memory.probes = vamp-response

# The experiment `posterior` compares m with the exact posterior mean. N is small, so that the exact
# posterior can be sampled. Check 6e fits a power of N to the error of m, and must tell the exponent
# -1/2 from 0. Small instances vary widely, so the fit needs 64 seeds. With 32 seeds the tolerance
# (four standard errors of the exponent) is 0.37, which is often too wide.
posterior.points = $(call grid,gaussian,probit laplace,16 64 256,2,0.1)
posterior.probes = posterior
posterior.seeds = 64

$(foreach name,models smaller order elsewhere scaling columns fixed memory vamp-memory,\
  $(eval $(name).seeds = $$(SEEDS)))

# The experiments `map`, `histogram`, `spectrum` and `vamp-spectrum` supply data for the figures of
# `make extras`. No check uses them.
map.points = $(call grid,hadamard,probit,65536,2 8 32 128,0.001 0.05)
map.probes = rate
map.steps = 20
map.seeds = 8

histogram.points = $(call grid,hadamard,probit,1048576,2,0.01)
histogram.probes = histogram
histogram.steps = 10
histogram.seeds = 1

spectrum.points = $(call grid,gaussian,probit,1024,2,0.01) $(call flips,gaussian,1024)
spectrum.probes = jacobian
vamp-spectrum.points = $(call grid,gaussian,probit,1024,2,0.01)
vamp-spectrum.probes = vamp-jacobian
$(foreach name,spectrum vamp-spectrum,$(eval $(name).seeds = 1))

rates.experiments = models order
extras.experiments = scaling map fixed race columns histogram models elsewhere posterior memory slight \
  spectrum vamp-spectrum

# The list of claims. They are numbered from 1 without a gap. The make rules, the C++ checks and the
# report all take their claims from this list. cmake/claims.cmake copies the values into the
# programs without expanding them, so each value must be plain text, without $(...).
#
#   claim.N            the experiments that test claim N. Its checks are in the C++ checks_of<N>()
#   claim.N.whose      `paper` for a claim of the paper, or `ours` for a finding of our own
#   claim.N.words      the statement of the claim
#   claim.N.equation   the paper's equations that the claim is about
#   claim.N.method     the report's text on how the claim is tested. Write symbols in plain text,
#                      such as mu_rho and N^-1/2, and the report will typeset them
#   claim.N.figure     optional: a figure, as extras/NAME or outlook/NAME. Also set claim.N.caption
#   claim.N.limits     optional: the ids of the checks that are expected to fail. Also set
#                      claim.N.qualification, which says how their failure restricts the claim

claim.1 = models scaling
claim.1.whose = paper
claim.1.words = The theory predicts the field's covariance at any two times.
claim.1.equation = 26-29
claim.1.method = We compare every C_rho(t, s) up to t = 10 with its mean over seeds, for several \
  matrices and likelihoods, and measure how the error depends on the size N.
claim.1.figure = extras/scaling
claim.1.caption = The error of the theory against N, beside a line of slope -1/2. N runs from 256 to \
  262144 in (a), and from 100 to 100000 in (b), with 32 seeds by default.

claim.2 = models scaling
claim.2.whose = paper
claim.2.words = The field is a multiple of theta plus independent Gaussian noise.
claim.2.equation = 26
claim.2.method = We subtract the predicted multiple of theta from the field. The rest, phi, is \
  tested for a Gaussian law, and for correlations with theta and with the labels y.
claim.2.figure = extras/field
claim.2.caption = Histograms of phi(t) in one run with N = 1048576 (seed 1), on the Gaussians that the \
  theory predicts.

claim.3 = models smaller order distance
claim.3.whose = paper
claim.3.words = The algorithm converges at the rate mu_rho.
claim.3.equation = 32-34
claim.3.method = We fit the rate of the squared step, and of the squared distance from where the run \
  ends. Eqs. 33 and 34 take the order parameters, which set the field's size, to have settled. They \
  settle by a factor xi in each step, which has a closed form. At the replica solution of a matched \
  model the rate is the larger of mu_rho and xi^2. For additive noise xi is 0, and the paper is exact.
claim.3.figure = extras/rate_map
claim.3.caption = The rate over alpha, the samples per feature, and the noise. Beyond the boundary \
  the rate is xi^2, which is then mu_order. The measurements are means of 8 seeds at N = 65536.
claim.3.limits = 3b 3f
claim.3.qualification = At the replica solution of a matched model, the rate for binary labels is the \
  larger of mu_rho and xi^2, the rate at which the field's size settles

claim.4 = grid crossing
claim.4.whose = paper
claim.4.words = Convergence needs the de Almeida-Thouless (AT) condition.
claim.4.equation = 35-37
claim.4.method = We confirm eqs. 35 and 36 by inverting the Green function numerically. Then we run \
  the algorithm on both sides of the AT line, with labels that are flipped more often than it assumes.
claim.4.figure = outlook/phases
claim.4.caption = On one side of the predicted line Delta falls, and on the other it levels off. \
  N is 16384, with 8 seeds by default.

claim.5 = models order elsewhere settled basin
claim.5.whose = paper
claim.5.words = The algorithm converges locally to the replica solution, and has no other limit.
claim.5.equation = 38-40
claim.5.method = We compare the end of the theory and of the runs with the replica solution. The \
  paper expects convergence from nearby, which under slight Laplace noise means within 5 to 10%. \
  Before eq. 40 it also says that kappa(t) and C_phi(t, t) can converge only to kappa. From further \
  away they converge to other values, which is our finding 11.
claim.5.figure = extras/limit
claim.5.caption = The field's overlap kappa(t) with theta, in units of the replica solution's. In \
  (b) the runs settle elsewhere, as the theory predicts. N is 16384, with 32 seeds by default.
claim.5.limits = 5g
claim.5.qualification = It converges locally, but under slight Laplace noise the start rho = 0 leads \
  to another limit

claim.6 = fixed dense posterior
claim.6.whose = paper
claim.6.words = The fixed point solves the TAP equations for the posterior mean.
claim.6.equation = 2, 4
claim.6.method = We put the fixed point into the TAP equations, and compare its mean with VAMP's, \
  and with the exact one from a sampler at small N.
claim.6.figure = extras/exactness
claim.6.caption = Panel (a): the distance from the exact posterior mean, in posterior standard \
  deviations, for N = 16, 64 and 256 and 64 seeds. Panel (b) belongs to claim 7, and has N from 256 \
  to 16384, with 32 seeds by default.

claim.7 = memory vamp-memory
claim.7.whose = paper
claim.7.words = The dynamics have no memory, and neither have VAMP's.
claim.7.equation = A.2-A.9
claim.7.method = We perturb one site and follow the steps of either algorithm. If A or diag(f') has \
  a trace, or with damping, the site should respond to its own past, and we check that too.
claim.7.figure = extras/exactness
claim.7.caption = Panel (b): the response of a site to its own field two steps earlier, for N from \
  256 to 16384, with 32 seeds by default.

claim.8 = dense
claim.8.whose = paper
claim.8.words = A step needs no matrix-matrix work, whereas a step of VAMP does.
claim.8.equation = 15-19, A.1
claim.8.method = We count the operations that each algorithm executes, for alpha from 1.25 to 64, \
  in classification and regression. Which takes fewer steps depends on the problem, which is our \
  finding 12.
claim.8.figure = extras/vamp
claim.8.caption = The fixed matrix beside VAMP. (a) One run, with N = 16384 and seed 1. (b) The steps \
  to converge, for 16 seeds at that N. (c) The distance between their answers, for N from 512 to \
  32768, with 32 seeds by default.
claim.8.limits = 8c
claim.8.qualification = VAMP needs it as eq. A.1 is written, but not if it keeps one factorisation of the covariance

claim.9 = columns few-columns
claim.9.whose = paper
claim.9.words = The theory also describes a randomly signed Hadamard matrix.
claim.9.equation = 42-43
claim.9.method = With the first columns, every row of the matrix has a twin. That model is then \
  a map of two numbers, which predicts its runs. We also run a model with random columns, and a \
  random rotation with the same eigenvalues. Random columns follow the theory if their count K has \
  K^2 of at least 8 N.
claim.9.figure = extras/hadamard
claim.9.caption = The three models against the theory, at N = 16384. Panel (a) has 32 seeds by \
  default, and (b) is seed 1.
claim.9.limits = 9c 9d
claim.9.qualification = Its columns must be chosen at random, and not be the first ones as printed. \
  Their count must be at least the square root of 8 N

claim.10 = order flipped distance jacobian
claim.10.whose = ours
claim.10.words = At the replica solution of a matched model, the rate is the larger of mu_rho and xi^2.
claim.10.equation = 27-28, 33
claim.10.method = The eigenvalues of a step's Jacobian lie within a circle, whose squared radius is mu_rho. \
  One more eigenvalue, xi, belongs to the field's size, and sets the rate if it lies outside. This is \
  measured at alpha = 64, at 0.25 in model (i), and with flipped labels.
claim.10.figure = extras/jacobian
claim.10.caption = The dots are the eigenvalues of one instance with N = 1024 (seed 1). In (a) xi lies \
  inside the circle, and in (b) outside. Panel (c) is VAMP on the instance of (a).

claim.11 = basin
claim.11.whose = ours
claim.11.words = Slight Laplace noise gives a second fixed point, which VAMP avoids.
claim.11.equation = 27-28, A.1
claim.11.method = This is measured at a noise variance of 0.01. The figure of claim 5 shows such a run.

claim.12 = race rescaled noisier vamp-jacobian
claim.12.whose = ours
claim.12.words = VAMP needs more steps than the fixed-matrix algorithm only at a tight tolerance, and \
  such a tolerance does not make the fixed-matrix algorithm more accurate.
claim.12.equation = 15, A.1
claim.12.method = Panel (c) in the figure of finding 10 shows the outlier. The fixed matrix ends further \
  from the TAP solution than VAMP is when stopped early. Under a wrong prior it errs more, and under a \
  wrong noise level it can diverge. This is measured for alpha from 1.25 to 64, in classification and \
  regression.
claim.12.figure = outlook/winners
claim.12.caption = The algorithm that takes the fewest steps, over alpha and the noise. N is 16384, \
  with 4 seeds by default.

claim.13 = general
claim.13.whose = ours
claim.13.words = One recursion covers VAMP, data from another model, damping and sequential updates.
claim.13.equation = 27-29, extended
claim.13.method = The recursion is heuristic. Each extension is simulated alone, and then all at once. \
  Çakmak, Lu and Opper (arXiv:2202.08198) have treated sequential updates, mismatch and the AT line.

claim.14 = pinned slight misjudged
claim.14.whose = ours
claim.14.words = In regression with a known noise level, a small change lets the fixed-matrix algorithm \
  reach VAMP's error. We call the result the pinned algorithm.
claim.14.equation = 15, modified
claim.14.method = This is measured with Laplace noise of variance 1e-6 to 1, for alpha from 0.5 to \
  64 and three spectra. If the real noise variance is ten times the assumed one, the pinned \
  algorithm's error is larger than VAMP's.
claim.14.figure = extras/pinned
claim.14.caption = The squared error of the three algorithms against the noise, for N = 8192 and 16 seeds.

claim.15 = race outlying
claim.15.whose = ours
claim.15.words = mu_rho is a speed limit: combining past iterates can speed a run up to that rate, but \
  not beyond it.
claim.15.equation = 15, 33, A.1
claim.15.method = We run both algorithms with Anderson's extrapolation, which combines the last nine \
  steps, and count the steps to a change of 1e-10. This is measured for alpha from 1.25 to 64, in \
  classification and regression, and with flipped labels.
