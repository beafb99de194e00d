// Merkle and Middendorf's ants, which fill the positions in any order, by roulette alone.
#pragma once

#include "search/meter.h"
#include "solvers/parts/wheel.h"

// Their heuristic, by job, in padded rows. Time runs the way that the ant goes.
typedef struct {
    double *length;
    float *slack;     // how long the job can wait before it is due
    float *steepness; // 1 / the width of the window ahead of that, over which η rises from 0
    float *urgent;    // η once the job is due
    float *idle;      // η while no job is due or in its window
} Foresight;

typedef enum { WALK_FORWARD, WALK_BACKWARD, WALK_RANDOM } Walk;

typedef struct {
    int32_t *order;
    int32_t *positions; // in the order of filling
    float *open;        // 1 for a free job, else 0
    double time;
    Wheel wheel;
} Walker;

// The ants do not affect each other. They go side by side, so that the processor can work on
// several at once.
enum { PLACER_ANTS = 10 };

typedef struct {
    int32_t jobs;
    Random *random;
    Meter *meter;
    Walker ants[PLACER_ANTS];
} Placer;

Placer placer_new(Arena *arena, int32_t jobs, Random *random, Meter *meter);
// Sends as many of the `wanted` ants as go at once, over padded rows of trails. Gives the number
// of `ants` that now hold an order, which is 0 if the meter stopped. `foresight` may be NULL.
int32_t placer_send(Placer *placer, int64_t wanted, Walk walk, const float *trails,
                    const Foresight *foresight);
