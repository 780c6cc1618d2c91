# Adds two features to the rules of pipeline/figures.mk. First, a result is made again if a setting
# has changed or one of the result's files is missing. Second, an invalid setting is rejected before
# any stage starts.

# $(eval $(call watch-run,paper/fig1)) adds prerequisites to the five records of the run paper/fig1.
# A record gets the prerequisite FORCE, and so is made again, if its stage's options have changed or
# one of its output files is missing. The first stage also waits for the target check-paper, which
# validates the settings.
define watch-run
$(CACHE)/$1/instance.json: $(call stale,$(CACHE)/$1/instance.json,$(call model-of,$1)) | check-$(firstword $(subst /, ,$1))
$(CACHE)/$1/rs.json: $(call stale,$(CACHE)/$1/rs.json,--spectrum $(SPECTRUM))
$(CACHE)/$1/summary.json: $(call stale,$(CACHE)/$1/summary.json,--steps $(STEPS))
$(CACHE)/$1/theory.json: $(call stale,$(CACHE)/$1/theory.json,--steps $(STEPS))
$(CACHE)/$1/compare.json: $(call stale,$(CACHE)/$1/compare.json,)
endef
$(foreach one,$(runs),$(eval $(call watch-run,$(one))))

$(foreach fig,fig1 fig2,\
  $(eval $(call watch-figure,$(FIGURES)/$(fig),$(CACHE)/paper/$(fig)))\
  $(eval $(call watch-figure,$(FIGURES)/quick/$(fig),$(CACHE)/quick/$(fig))))
$(eval $(call watch-table,$(FIGURES)/mu_rho,--output $(FIGURES)/mu_rho,$(paper-runs)))
$(eval $(call watch-table,$(FIGURES)/quick/mu_rho,--output $(FIGURES)/quick/mu_rho,$(quick-runs)))

# $(call try-run,paper/fig1) is the command
#   build/bin/generate-data CACHE/paper/fig1 --dry-run OPTIONS
# which validates the options of all five stages and writes nothing. The result is empty if the run
# has already been made with the same options.
try-run = $(if $(call options-changed,$(CACHE)/$1,$(call model-of,$1)),$(BIN)/generate-data $(CACHE)/$1 \
  --dry-run $(call quote-words,--steps $(STEPS) --spectrum $(SPECTRUM) $(call model-of,$1)) >/dev/null;)
options-changed = $(call stale,$1/instance.json,$2)$(call stale,$1/summary.json,--steps $(STEPS))$(call \
  stale,$1/rs.json,--spectrum $(SPECTRUM))

# Returns the value of --samples in a list of options. For example,
# $(call samples-in,--ensemble haar --samples 64) is 64.
samples-in = $(patsubst N=%,%,$(filter N=%,$(subst --samples ,N=,$1)))

.PHONY: check-paper check-quick
check-paper check-quick: check-%: $(BIN)/generate-data
	@$(if $(and $(K1),$(K2)),$(foreach fig,1 2,$(call require-alpha,$(call samples-in,$($*.fig$(fig))),$(K$(fig)))))
	@$(call try-run,$*/fig1) $(call try-run,$*/fig2)
