# The paper's two experiments, and the same at a small size. Each is given as the options of
# generate-data. data/settings.mk has the variables' defaults, which are the paper's.

# N (samples) and K (features) set the size of both models. N1 and K1 set it for Figure 1 alone, and
# N2 and K2 for Figure 2 alone.
N1 = $(N)
N2 = $(N)
K1 = $(K)
K2 = $(K)

# $(call model,gaussian,20000,) is
#   --ensemble gaussian --samples 20000 --alpha 2 --likelihood probit --noise-variance 0.01 --seed 1
# A third argument is the count of features, which then takes the place of alpha.
model = --ensemble $1 --samples $2 $(if $3,--features $3,--alpha $(ALPHA)) \
  --likelihood $(LIKELIHOOD) --noise-variance $(NOISE) --seed $(SEED)

paper.fig1 = $(call model,gaussian,$(or $(N1),20000),$(K1))
paper.fig2 = $(call model,hadamard,$(or $(N2),16384),$(K2))
quick.fig1 = $(call model,gaussian,$(or $(N1),4096),$(K1))
quick.fig2 = $(call model,hadamard,$(or $(N2),4096),$(K2))

# The variables that have an effect on these two targets.
uses.figures = N N1 N2 K K1 K2 ALPHA NOISE LIKELIHOOD SEED STEPS SPECTRUM
uses.quick = $(uses.figures)
