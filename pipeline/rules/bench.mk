# The programs beside the NumPy baseline in tests/bench/.

## CASES=: what bench runs, if not all: dense limit implicit[-large] hadamard[-large] theory vamp csv
CASES =
## BENCH_SIZE=full: or small, which takes seconds and judges no target
BENCH_SIZE = full
packages.bench = test

.PHONY: bench
## bench: time and memory against NumPy and the targets, in figures/bench.md (8 minutes, 7 GB)
bench: $(PROGRAMS:%=$(BIN)/%) | packages
	@$(PYTHON) -B $(ROOT)tests/bench/bench.py --programs $(BIN) --scratch $(call quote,$(CACHE)) \
	  --output $(call quote,$(FIGURES)/bench.md) --size $(call quote,$(BENCH_SIZE)) \
	  --cases $(call quote,$(CASES))
