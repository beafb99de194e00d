#include "solvers/run.h"

static bool solve(Run *run, Error *error) {
    (void)error;
    const int32_t jobs = run->instance->jobs;
    Sequence *sequence = run_new_sequence(run);
    int32_t *order = run_new_order(run);
    for (int32_t job = 0; job < jobs; job++)
        order[job] = job;
    do {
        random_shuffle(&run->random, order, jobs);
        sequence_load(sequence, order);
        for (bool improved = true; improved && !run_over(run, 1);) {
            improved = false;
            for (int32_t row = 0; row < 3 * jobs && !run_over(run, 1); row++) {
                int64_t cost = sequence_cost(sequence);
                Move move;
                if (sequence_best_in_row(sequence, (Row){(RowKind)(row % 3), row / 3, 1}, &cost,
                                         &move)) {
                    sequence_apply(sequence, move);
                    improved = true;
                }
            }
        }
        run_sample(run, sequence_order(sequence), sequence_cost(sequence));
    } while (run_iterate(run));
    return true;
}

const Solver solver_memetic = {.name = "memetic",
                               .summary = "descents from random schedules",
                               .fallback = "stall=50,time=10",
                               .solve = solve};
