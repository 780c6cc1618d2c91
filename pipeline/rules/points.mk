# Names the points of a sweep, and turns their settings into options for the stages. A point is one
# choice of values for the settings in data/settings.mk. make stores a point as a list of words
# OPTION=VALUE. The name of the point's folder joins a short form of each setting, which is called
# its "tag". For example, here are a point and its name:
#
#   ensemble=hadamard likelihood=probit samples=4096 alpha=2 noise-variance=0 damping=0.2
#   hadamard_probit_N4096_alpha2_noise0_damping@0.2

# Defines the variables for one row of the table in data/settings.mk. For example, the row
#   $(call setting,DAMPING,damping,iterate dft-theory,0..0.999,damping@%,0)
# defines the variable DAMPING. It adds damping to taken-by.iterate and taken-by.dft-theory, which
# list the options that those two stages accept. It also defines four variables for look-up:
#
#   option.DAMPING = damping    variable.damping = DAMPING
#   tag.damping = damping@%     default.DAMPING = 0
#
# An @ in the tag marks a setting that the paper lacks. The variable of such a setting stays empty
# unless the user sets it, and the variable's name is added to the list further-variables.
define define-setting
$1 = $(if $(findstring @,$5),,$6)
default.$1 := $6
option.$1 := $2
variable.$2 := $1
tag.$2 := $5
$(foreach stage,$3,taken-by.$(stage) += $2$(newline))
$(if $(subst %,,$5),tagged-options += $2)
$(if $(findstring @,$5),further-variables += $1)
endef
setting = $(eval $(define-setting))
include $(ROOT)data/settings.mk
later-options := $(sort $(foreach stage,solve-RS iterate dft-theory compare,$(taken-by.$(stage))))

# Joins words with commas: $(call commas,a b) is "a,b".
comma := ,
commas = $(subst $() ,$(comma),$(strip $1))

# The following macros turn a point's settings into its name, and a name back into the settings.

# Returns the name of the point with the given settings: $(call name-point,ensemble=haar alpha=2) is
# haar_alpha2. The macro also stores the settings in the variable settings.haar_alpha2, where
# settings-of can find them.
name-point = $(foreach name,$(subst $() ,_,$(foreach pair,$1,$(call tagged,$(subst =, ,$(pair))))),\
  $(name)$(eval settings.$(name) := $1))
# Returns the part of a point's name that one option and its value make: $(call tagged,alpha 2) is
# alpha2. An option that has no tag in data/settings.mk is written as option@value.
tagged = $(subst %,$(notdir $(lastword $1)),$(or $(tag.$(firstword $1)),$(firstword $1)@%))

# Returns the settings of the point with the given name. For example,
# $(call settings-of,haar_probit_alpha2) is "ensemble=haar likelihood=probit alpha=2".
settings-of = $(or $(settings.$1),$(call spelt-out,$(subst _, ,$1),ensemble likelihood))
# Parses a point's name into its settings. This is needed for a name that was written by hand and
# not made by name-point. The first two words of the name are the ensemble and the likelihood. Each
# later word is matched against the tags in data/settings.mk. For example,
#   $(call spelt-out,haar probit N64,ensemble likelihood)
# is "ensemble=haar likelihood=probit samples=64".
spelt-out = $(join $(2:==),$(wordlist 1,2,$1)) $(foreach word,$(wordlist 3,99,$1),$(or $(strip \
  $(foreach option,$(tagged-options),\
    $(patsubst $(tag.$(option)),$(option)=%,$(filter $(tag.$(option)),$(word))))),$(subst @,=,$(word))))

# The following macros build lists of points.

# $(call grid,ENSEMBLES,LIKELIHOODS,SIZES,ALPHAS,NOISE VARIANCES) returns the name of a point for
# every combination of the listed values. For example, $(call grid,haar,probit,64,2 4,0) is
#   haar_probit_N64_alpha2_noise0 haar_probit_N64_alpha4_noise0
# An ensemble may be written haar@C, which means haar with eigenvalues in a geometric progression
# and condition number C. If an alpha is given as "-", the point has no alpha setting.
grid = $(strip $(foreach e,$1,$(foreach l,$2,$(foreach v,$5,$(foreach a,$4,$(foreach n,$3,\
  $(call name-point,ensemble=$e likelihood=$l samples=$n $(filter-out %=-,alpha=$a) \
  noise-variance=$v)))))))

# $(call with,POINTS,OPTION,VALUES) adds one setting to each of the POINTS, once for each value. For
# example, $(call with,POINT,damping,0 0.5) is "POINT_damping@0 POINT_damping@0.5". If VALUES is
# empty, the POINTS are returned unchanged.
with = $(if $(strip $3),$(strip $(foreach p,$1,$(foreach v,$3,\
  $(call name-point,$(strip $(call settings-of,$p)) $(strip $2)=$v)))),$1)

# The following macros turn a point's settings into the command-line options of a stage.

# $(call options,STAGE,SETTINGS) returns the settings that STAGE accepts, as command-line options.
# For example, $(call options,iterate,alpha=2 damping=0.5) is "--damping 0.5". generate-data gets
# every setting that no later stage accepts, so an unknown option is rejected by generate-data.
options = $(subst =, ,$(addprefix --,$(call spelt-in-full,$(call taken,$1,$2))))
taken = $(strip $(if $(filter generate-data,$1),$(filter-out $(addsuffix =%,$(later-options)),$2),\
  $(filter $(addsuffix =%,$(taken-by.$1)),$2)))
# Expands the shorthand haar@C in a list of settings. For example,
# $(call spelt-in-full,ensemble=haar@100) is "ensemble=haar condition-number=100".
spelt-in-full = $(patsubst ensemble=haar@%,ensemble=haar condition-number=%,$1)
