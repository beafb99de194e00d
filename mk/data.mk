# The demonstration, and the public benchmark files.

BENCHMARKS_URL ?= https://github.com/cicirello/scheduling-benchmarks
BENCHMARKS_COMMIT ?= e7b6158e4689d80535ae438bf7b8a38d93c07f58
BENCHMARKS_FOLDER ?= benchmarks

.PHONY: demo benchmarks

demo: all | packages
	@PATH="$(abspath $(BUILD))/bin:$$PATH" sh scripts/demo.sh $(BUILD)/demo

benchmarks: | packages
	@sh scripts/fetch-benchmarks.sh "$(BENCHMARKS_URL)" "$(BENCHMARKS_COMMIT)" "$(BENCHMARKS_FOLDER)"
