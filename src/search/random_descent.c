#include "search/random_descent.h"

#include <string.h>

static Move draw(Random *random, int32_t jobs, bool swap) {
    const uint64_t bits = random_next(random);
    const int32_t a = (int32_t)(((bits >> 32) * (uint64_t)jobs) >> 32);
    int32_t b = (int32_t)(((bits & UINT32_MAX) * (uint64_t)(jobs - 1)) >> 32);
    b += b >= a;
    return swap ? move_swap(a, b) : move_insert(a, b);
}

void random_descent(Sequence *sequence, Random *random, int32_t *scratch) {
    const int32_t jobs = sequence_jobs(sequence);
    const Meter *meter = sequence_meter(sequence);
    const size_t size = (size_t)jobs * sizeof *scratch;
    const int32_t restarts = jobs < 5 ? jobs > 1 : jobs / 5;
    for (int32_t restart = 0; restart < restarts && !meter->stop; restart++) {
        const int64_t best = sequence_cost(sequence);
        memcpy(scratch, sequence_order(sequence), size);
        sequence_apply(sequence, draw(random, jobs, false));
        for (int64_t failures = 0; failures < 2 * (int64_t)jobs * (jobs - 1) && !meter->stop;) {
            const Move move = draw(random, jobs, failures & 1);
            if (sequence_try(sequence, move, sequence_cost(sequence)) < sequence_cost(sequence))
                sequence_apply(sequence, move);
            else
                failures++;
        }
        if (sequence_cost(sequence) > best)
            sequence_load(sequence, scratch);
    }
}
