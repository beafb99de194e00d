# The cmocka unit tests and the command-line tests.

UNIT_TESTS := $(patsubst tests/unit/%.c,$(BUILD)/tests/%,$(wildcard tests/unit/test_*.c))
TEST_SUPPORT := $(patsubst %.c,$(BUILD)/obj/%.o,$(wildcard tests/unit/support/*.c))

.PHONY: test test-unit test-cli

test: test-unit test-cli

test-unit: $(UNIT_TESTS)
	@status=0; for test in $^; do $$test || status=1; done; exit $$status

test-cli: all
	@ACODB_BUILD=$(abspath $(BUILD)) $(PYTHON) -m pytest -q -rs -n auto tests/cli $(PYTEST_FLAGS)

$(BUILD)/tests/test_%: $(BUILD)/obj/tests/unit/test_%.o $(TEST_SUPPORT) $(LIBRARY)
	@$(LINK) -lcmocka
