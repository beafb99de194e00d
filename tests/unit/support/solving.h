// Runs solvers for the tests.
#pragma once

#include "solvers/solver.h"
#include "support.h"

// A request for the solver of a spec, with seed 1 and the fastest kernel.
SolveRequest support_request(Arena *arena, const char *spec, const Instance *instance);
// These fail the test if the run does.
SolveResult support_run(Arena *arena, const SolveRequest *request);
SolveResult support_solve(Arena *arena, const char *spec, const Instance *instance);

// A sealed instance without setups, from rows of p, d, w and h.
Instance *support_table(int32_t jobs, const int64_t (*rows)[4]);
