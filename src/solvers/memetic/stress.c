#include "solvers/memetic/stress.h"

#include <math.h>

static void weigh(Stress *stress, int32_t job, int64_t extra) {
    const int64_t late = stress->original->weight[job], early = stress->original->early_weight[job];
    stress->instance.weight[job] = late > 0 ? late + extra : 0;
    stress->instance.early_weight[job] = early > 0 ? early + extra : 0;
}

// Twice the greatest weight.
static int64_t extra_weight(const Instance *instance) {
    double heaviest = 0, spans = 0;
    for (int32_t job = 0; job < instance->jobs; job++) {
        heaviest = fmax(heaviest,
                        fmax((double)instance->weight[job], (double)instance->early_weight[job]));
        spans += (double)instance->horizon + fabs((double)instance->due[job]) + 1;
    }
    return 3 * heaviest * spans < (double)COST_MAX ? (int64_t)(2 * heaviest) : 0;
}

void stress_start(Stress *stress, Arena *arena, const Instance *original) {
    *stress = (Stress){original, *original, extra_weight(original)};
    stress->instance.weight = ARENA_NEW(arena, int64_t, original->jobs);
    stress->instance.early_weight = ARENA_NEW(arena, int64_t, original->jobs);
    stress_all(stress);
}

void stress_all(Stress *stress) {
    for (int32_t job = 0; job < stress->instance.jobs; job++)
        weigh(stress, job, stress->extra);
}

void stress_one(Stress *stress, int32_t job) {
    for (int32_t other = 0; other < stress->instance.jobs; other++)
        weigh(stress, other, other == job ? stress->extra : 0);
}
