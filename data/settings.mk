# The table of a run's settings. Each row defines a make variable, such as NOISE, and the matching
# command-line option of the stages, such as --noise-variance. The row also says how the setting
# appears in the folder name of a sweep's point. The programs read this table too: it is compiled
# into them (store/settings.cpp).
#
# A row is one line of text for `make help`, followed by
#
#   $(call setting,VARIABLE,option,stages,values,tag,default)
#
# stages   The stages that accept --option. This field may also hold three special words:
#            model     generate-data accepts the option. So does solve-RS, if it is given no run.
#            check     generate-data accepts the option only to reject a bad value before any work.
#            required  Only make applies the default. Whoever calls a program directly must give
#                      the option.
# values   The allowed values, in one of four forms: a range of real numbers (0..0.5), a range of
#          integers (whole 1..5000), a list of words (empirical limit), or the name of a list that
#          the programs define (ensembles).
# tag      The text that the setting adds to a point's folder name, with % for the value. For
#          example, the tag noise% gives noise0.01. An empty tag adds nothing. A tag with an @ marks
#          a setting that the paper lacks, which appears in the name only if the user sets it.
# default  The default value, or nothing if the setting has no default.

## ENSEMBLE: the law of the covariance; or gaussian, gaussian-implicit, hadamard-literal, haar, haar@CONDITION_NUMBER
$(call setting,ENSEMBLE,ensemble,model required,ensembles,%,hadamard)
## LIKELIHOOD: p(y|theta); or logistic, gaussian, laplace
$(call setting,LIKELIHOOD,likelihood,model,likelihoods,%,probit)
## N: samples; N1 and N2 set one model's (the paper's are 20000 and 16384; elsewhere 4096)
$(call setting,N,samples,generate-data,whole 1..1073741824,N%,)
## ALPHA: samples per feature
$(call setting,ALPHA,alpha,model required,1e-6..1e6,alpha%,2)
## K: features, in place of alpha; K1 and K2 set one model's
$(call setting,K,features,generate-data,whole 1..1073741824,K%,)
## NOISE: the variance of the noise on theta
$(call setting,NOISE,noise-variance,model,0..1e12,noise%,0.01)
## SEED: names the instance
$(call setting,SEED,seed,generate-data,whole 0..18446744073709551615,,1)
## SPECTRUM: eq. 18 is solved on the instance's spectrum; or limit, on its ensemble's law
$(call setting,SPECTRUM,spectrum,check solve-RS,empirical limit,,empirical)
## STEPS: steps of the algorithm and of the theory
$(call setting,STEPS,steps,check iterate dft-theory,whole 1..5000,,40)

## FLIP: the chance that a binary label is flipped, which the student knows
$(call setting,FLIP,flip,model,0..0.5,flip@%,0)
## TEACHER_LIKELIHOOD: what really draws the labels, if not the student's likelihood
$(call setting,TEACHER_LIKELIHOOD,teacher-likelihood,model,likelihoods,teacher-likelihood@%,)
## TEACHER_NOISE: the real noise variance, if not the student's
$(call setting,TEACHER_NOISE,teacher-noise-variance,model,0..1e12,teacher-noise-variance@%,)
## TEACHER_FLIP: the real chance of a flip, if not the student's
$(call setting,TEACHER_FLIP,teacher-flip,model,0..0.5,teacher-flip@%,)
## TEACHER_SCALE: the real prior's variance over the student's
$(call setting,TEACHER_SCALE,teacher-scale,model,1e-6..1e6,teacher-scale@%,1)
## REPLICA: the fixed matrix is that of the student's belief; or true, of the real teacher
$(call setting,REPLICA,replica,check solve-RS,assumed true,replica@%,assumed)
## ALGORITHM: the algorithm; fixed is eq. 15, and dft-theory --help lists the others, such as pinned and vamp
$(call setting,ALGORITHM,algorithm,check iterate dft-theory compare,algorithms,algorithm@%,fixed)
## DAMPING: the share of the old iterate that a step keeps
$(call setting,DAMPING,damping,check iterate dft-theory,0..0.999,damping@%,0)
## UPDATE_SHARE: the chance that a site is renewed in a step
$(call setting,UPDATE_SHARE,update-share,check iterate dft-theory,0.001..1,update-share@%,1)
