# Names the points of a sweep. A point is one choice of the settings in data/settings.mk. make keeps
# it as a list of words OPTION=VALUE, and names its folder by the settings' tags:
#
#   ensemble=hadamard likelihood=probit samples=4096 alpha=2 noise-variance=0 damping=0.2
#   hadamard_probit_N4096_alpha2_noise0_damping@0.2

# $(call setting,DAMPING,damping,iterate dft-theory,0..0.999,damping@%,0) is a row of the table in
# data/settings.mk. It defines the variable DAMPING, and adds the option damping to the lists
# taken-by.iterate and taken-by.dft-theory. It also defines these four variables:
#
#   option.DAMPING = damping    variable.damping = DAMPING    tag.damping = damping@%    default.DAMPING = 0
#
# The variable of a setting that the paper lacks stays empty unless the user sets it. Its name is
# added to the list further-variables.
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

# $(call commas,a b) is a,b.
comma := ,
commas = $(subst $() ,$(comma),$(strip $1))

# From settings to a name, and back.

# $(call name-point,ensemble=haar alpha=2) is haar_alpha2. It also remembers the settings of that name.
name-point = $(foreach name,$(subst $() ,_,$(foreach pair,$1,$(call tagged,$(subst =, ,$(pair))))),\
  $(name)$(eval settings.$(name) := $1))
# $(call tagged,alpha 2) is alpha2. An option that the table lacks is written as option@value.
tagged = $(subst %,$(notdir $(lastword $1)),$(or $(tag.$(firstword $1)),$(firstword $1)@%))

# $(call settings-of,haar_probit_alpha2) is ensemble=haar likelihood=probit alpha=2.
settings-of = $(or $(settings.$1),$(call spelt-out,$(subst _, ,$1),ensemble likelihood))
# spelt-out recovers the settings from a point's name that name-point did not make. The name's first
# two words are the ensemble and the likelihood, and each later word is matched against the tags.
spelt-out = $(join $(2:==),$(wordlist 1,2,$1)) $(foreach word,$(wordlist 3,99,$1),$(or $(strip \
  $(foreach option,$(tagged-options),\
    $(patsubst $(tag.$(option)),$(option)=%,$(filter $(tag.$(option)),$(word))))),$(subst @,=,$(word))))

# Sets of points.

# $(call grid,ENSEMBLES,LIKELIHOODS,SIZES,ALPHAS,NOISE VARIANCES) names every combination. So
# $(call grid,haar,probit,64,2 4,0) is haar_probit_N64_alpha2_noise0 haar_probit_N64_alpha4_noise0.
# The ensemble haar@C has a geometric spectrum of condition number C, and an alpha of - is left out.
grid = $(strip $(foreach e,$1,$(foreach l,$2,$(foreach v,$5,$(foreach a,$4,$(foreach n,$3,\
  $(call name-point,ensemble=$e likelihood=$l samples=$n $(filter-out %=-,alpha=$a) \
  noise-variance=$v)))))))

# $(call with,POINT,damping,0 0.5) is POINT_damping@0 POINT_damping@0.5, for each of the points. With no
# values it is the points as they are.
with = $(if $(strip $3),$(strip $(foreach p,$1,$(foreach v,$3,\
  $(call name-point,$(strip $(call settings-of,$p)) $(strip $2)=$v)))),$1)

# From settings to a stage's options.

# $(call options,iterate,alpha=2 damping=0.5) is --damping 0.5. generate-data gets every setting that no
# later stage takes, and so is the one to refuse an unknown option.
options = $(subst =, ,$(addprefix --,$(call spelt-in-full,$(call taken,$1,$2))))
taken = $(strip $(if $(filter generate-data,$1),$(filter-out $(addsuffix =%,$(later-options)),$2),\
  $(filter $(addsuffix =%,$(taken-by.$1)),$2)))
# $(call spelt-in-full,ensemble=haar@100) is ensemble=haar condition-number=100.
spelt-in-full = $(patsubst ensemble=haar@%,ensemble=haar condition-number=%,$1)
