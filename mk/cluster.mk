# Tests acodb run --slurm against a private one-node Slurm cluster.

.PHONY: test-cluster

test-cluster: all
	@ACODB_BUILD=$(abspath $(BUILD)) $(PYTHON) -m pytest -q -rs tests/cluster $(PYTEST_FLAGS)
