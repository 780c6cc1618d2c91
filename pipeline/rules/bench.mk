# The targets for long measurements: speed and memory (tests/bench/), how often the verdict is wrong
# (tests/calibrate/), and whether the tests catch deliberate faults (tests/mutants/).

## CASES: what bench runs, if not all: dense limit implicit[-large] hadamard[-large] surrogates theory narrow logistic pinned vamp csv ep analyse rows curve slow-points many-curves update-share
CASES =
## BENCH_SIZE: or small, which takes seconds and judges no target
BENCH_SIZE = full
## SETS: more data for log-loss and real-sets: CSV files with no header, and one of two classes last
SETS =
## SETTINGS: how many calibrate draws; SEED names the sample
SETTINGS = 400
## FAULTS: the names of the faults that mutants puts in, if not all
FAULTS =
# packages.TARGET lists the groups of system packages in packages.txt that TARGET needs (see
# build.mk). The group "bench" holds scikit-learn. `make bench` needs that group only if it runs the
# benchmark named analyse.
packages.bench = test $(if $(findstring analyse,$(or $(CASES),analyse)),bench)
packages.log-loss = test bench
packages.real-sets = test bench
packages.calibrate = test
packages.timings = test
packages.mutants = test
uses.calibrate = SETTINGS SEED
uses.bench = CASES BENCH_SIZE
uses.log-loss = SETS
uses.real-sets = SETS
uses.timings =
uses.mutants = FAULTS

.PHONY: bench timings log-loss real-sets calibrate mutants
## bench: time and memory against NumPy and the targets, in figures/bench.md (20 minutes, 7 GB)
bench: $(PROGRAMS:%=$(BIN)/%) | packages
	@$(PYTHON) -B $(ROOT)tests/bench/bench.py --programs $(BIN) --scratch $(call quote,$(CACHE)) \
	  --output $(call quote,$(FIGURES)/bench.md) --size $(call quote,$(BENCH_SIZE)) \
	  --cases $(call quote,$(CASES))
	@$(call name-files,The tables are $(FIGURES)/bench.md and bench_ratios.md.)
	@$(remind)

## timings: the time, memory and disk that a reviewer's targets take, in figures/timings.md
timings: build
	@$(PYTHON) -B $(ROOT)tests/bench/timings.py --programs $(BIN) --scratch $(call quote,$(CACHE)) \
	  --output $(call quote,$(FIGURES)/timings.md) quick figures verify extras outlook
	@$(call name-files,The table is $(FIGURES)/timings.md.)

## log-loss: the held-out log loss of analyse's model beside scikit-learn's, in figures/log_loss.md
log-loss: $(BIN)/fit-model $(BIN)/iterate $(BIN)/iterate-ep | packages
	@$(PYTHON) -B $(ROOT)tests/bench/log_loss.py --programs $(BIN) \
	  --output $(call quote,$(FIGURES)/log_loss.md) $(call quote-words,$(SETS))
	@$(call name-files,The table is $(FIGURES)/log_loss.md.)

## real-sets: whether the theory's predictions hold on real tables, in figures/real_sets.md
real-sets: build
	@$(PYTHON) -B $(ROOT)tests/bench/real_sets.py --programs $(BIN) \
	  --output $(call quote,$(FIGURES)/real_sets.md) $(call quote-words,$(SETS))
	@$(call name-files,The table is $(FIGURES)/real_sets.md.)

## calibrate: how often the verdict on a run or a sweep is wrong, in figures/calibration.md (10 minutes)
calibrate: $(PROGRAMS:%=$(BIN)/%) | packages
	@$(PYTHON) -B $(ROOT)tests/calibrate/calibrate.py --programs $(BIN) \
	  --output $(FIGURES)/calibration.md --settings $(call quote,$(SETTINGS)) --seed $(call quote,$(SEED))

## mutants: put in small faults one at a time, and list those that no test catches (20 minutes)
mutants: | packages
	@$(outside-make) $(PYTHON) -B $(ROOT)tests/mutants/mutants.py --scratch $(BUILD)/mutants \
	  --output $(FIGURES)/mutants.md -- $(call quote-words,$(FAULTS))
