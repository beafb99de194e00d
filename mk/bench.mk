# The benchmarks. `make bench QUICK=1` takes a few minutes; BENCH=NAME picks one.

BENCH_DRIVERS := $(patsubst tests/bench/%.c,$(BUILD)/bench/%,$(wildcard tests/bench/*.c))
BENCH ?= $(basename $(notdir $(filter-out %/common.py,$(wildcard tests/bench/*.py))))

.PHONY: bench

bench: all $(BENCH_DRIVERS)
	@for name in $(BENCH); do \
		echo "== $$name"; \
		ACODB_BUILD=$(abspath $(BUILD)) $(PYTHON) tests/bench/$$name.py $(if $(QUICK),--quick) || exit; \
	done

$(BUILD)/bench/%: $(BUILD)/obj/tests/bench/%.o $(LIBRARY)
	@$(LINK)
