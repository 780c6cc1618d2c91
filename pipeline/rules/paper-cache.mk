# Adds two things to the rules of pipeline/figures.mk. A file is made again if a setting has changed
# or one of its outputs is gone. And a bad setting is refused before any stage has started.

# $(call watch-run,paper/fig1) gives each of that run's records the prerequisite FORCE if it is stale.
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

# $(call try-run,paper/fig1) is  generate-data RUN --dry-run OPTIONS, which checks the options of all
# five stages and writes nothing. It is left out if the run has already been made with these options.
try-run = $(if $(call options-changed,$(CACHE)/$1,$(call model-of,$1)),$(BIN)/generate-data $(CACHE)/$1 \
  --dry-run $(call quote-words,--steps $(STEPS) --spectrum $(SPECTRUM) $(call model-of,$1)) >/dev/null;)
options-changed = $(call stale,$1/instance.json,$2)$(call stale,$1/summary.json,--steps $(STEPS))$(call \
  stale,$1/rs.json,--spectrum $(SPECTRUM))

# $(call samples-in,--ensemble haar --samples 64) is 64.
samples-in = $(patsubst N=%,%,$(filter N=%,$(subst --samples ,N=,$1)))

.PHONY: check-paper check-quick
check-paper check-quick: check-%: $(BIN)/generate-data
	@$(if $(and $(K1),$(K2)),$(foreach fig,1 2,$(call require-alpha,$(call samples-in,$($*.fig$(fig))),$(K$(fig)))))
	@$(call try-run,$*/fig1) $(call try-run,$*/fig2)
