#include "solvers/parts/placer.h"

Placer placer_new(Arena *arena, int32_t jobs, Random *random, Meter *meter) {
    return (Placer){jobs,
                    random,
                    meter,
                    wheel_new(arena, jobs),
                    ARENA_NEW(arena, float, padded(jobs)),
                    ARENA_NEW(arena, int32_t, jobs)};
}

VECTORISED static void weigh_trails(const Placer *placer, const float *trails,
                                    float *restrict weights) {
    const int32_t size = padded(placer->jobs);
    const float *open = placer->open;
    for (int32_t job = 0; job < size; job++)
        weights[job] = trails[job] * open[job];
}

VECTORISED static void weigh_urgent(const Placer *placer, const float *trails,
                                    const Foresight *foresight, float time,
                                    float *restrict weights) {
    const int32_t size = padded(placer->jobs);
    const float *open = placer->open, *slack = foresight->slack;
    const float *steepness = foresight->steepness, *urgent = foresight->urgent;
    for (int32_t job = 0; job < size; job++) {
        const float share = float_min(float_max(1 - (slack[job] - time) * steepness[job], 0), 1);
        weights[job] = trails[job] * open[job] * (share * urgent[job]);
    }
}

VECTORISED static void weigh_idle(const Placer *placer, const float *trails, const float *idle,
                                  float *restrict weights) {
    const int32_t size = padded(placer->jobs);
    const float *open = placer->open;
    for (int32_t job = 0; job < size; job++)
        weights[job] = trails[job] * open[job] * idle[job];
}

static int32_t choose(Placer *placer, const float *trails, const Foresight *foresight,
                      double time) {
    Wheel *wheel = &placer->wheel;
    if (!foresight) {
        weigh_trails(placer, trails, wheel->values);
        return wheel_spin(wheel, placer->random);
    }
    weigh_urgent(placer, trails, foresight, (float)time, wheel->values);
    const int32_t job = wheel_spin(wheel, placer->random);
    if (job >= 0)
        return job;
    weigh_idle(placer, trails, foresight->idle, wheel->values);
    return wheel_spin(wheel, placer->random);
}

bool placer_send(Placer *placer, Walk walk, const float *trails, const Foresight *foresight,
                 int32_t *order) {
    const int32_t jobs = placer->jobs;
    for (int32_t i = 0; i < jobs; i++) {
        placer->open[i] = 1;
        placer->positions[i] = walk == WALK_BACKWARD ? jobs - 1 - i : i;
    }
    if (walk == WALK_RANDOM)
        random_shuffle(placer->random, placer->positions, jobs);
    double time = 0;
    for (int32_t step = 0; step < jobs; step++) {
        if (meter_spent(placer->meter, jobs))
            return false;
        const int32_t position = placer->positions[step];
        const int32_t job =
            choose(placer, trails + (ptrdiff_t)position * padded(jobs), foresight, time);
        order[position] = job;
        placer->open[job] = 0;
        time += foresight ? foresight->length[job] : 0;
    }
    return true;
}
