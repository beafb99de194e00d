// Dispatching rules, which build one schedule.
#include "solvers/run.h"

#include <stdlib.h>

static int by_due_date(const void *a, const void *b, void *context) {
    const Instance *instance = context;
    const int32_t i = *(const int32_t *)a, j = *(const int32_t *)b;
    if (instance->due[i] != instance->due[j])
        return instance->due[i] < instance->due[j] ? -1 : 1;
    return i - j;
}

static bool solve_edd(Run *run, Error *error) {
    (void)error;
    int32_t *order = run_new_order(run);
    for (int32_t job = 0; job < run->instance->jobs; job++)
        order[job] = job;
    qsort_r(order, (size_t)run->instance->jobs, sizeof *order, by_due_date, (void *)run->instance);
    run_sample(run, order, run_evaluate(run, order));
    return true;
}

const Solver solver_edd = {.name = "edd", .summary = "earliest due date first", .solve = solve_edd};
