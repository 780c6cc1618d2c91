# Defines the paper's two experiments (paper.fig1 and paper.fig2), and a small version of each
# (quick.fig1 and quick.fig2). An experiment is written as a list of options for generate-data.
# Variables such as ALPHA and NOISE default to the paper's values, which are in data/settings.mk.

# The variables N (samples) and K (features) set the size of the model in both figures. N1 and K1
# set the size for Figure 1 alone, and N2 and K2 set it for Figure 2 alone.
N1 = $(N)
N2 = $(N)
K1 = $(K)
K2 = $(K)

# Returns the options of generate-data for one model. By default, $(call model,gaussian,20000,) is
#   --ensemble gaussian --samples 20000 --alpha 2 --likelihood probit --noise-variance 0.01 --seed 1
# The optional third argument is the number of features. With it, --features replaces --alpha.
model = --ensemble $1 --samples $2 $(if $3,--features $3,--alpha $(ALPHA)) \
  --likelihood $(LIKELIHOOD) --noise-variance $(NOISE) --seed $(SEED)

paper.fig1 = $(call model,gaussian,$(or $(N1),20000),$(K1))
paper.fig2 = $(call model,hadamard,$(or $(N2),16384),$(K2))
quick.fig1 = $(call model,gaussian,$(or $(N1),4096),$(K1))
quick.fig2 = $(call model,hadamard,$(or $(N2),4096),$(K2))

# The variables that affect `make figures` and `make quick`. make warns the user who sets a variable
# that is meant only for other targets.
uses.figures = N N1 N2 K K1 K2 ALPHA NOISE LIKELIHOOD SEED STEPS SPECTRUM
uses.quick = $(uses.figures)
