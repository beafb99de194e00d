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

typedef struct {
    int32_t jobs;
    Random *random;
    Meter *meter;
    Wheel wheel;
    float *open;        // 1 for a free job, else 0
    int32_t *positions; // in the order of filling
} Placer;

typedef enum { WALK_FORWARD, WALK_BACKWARD, WALK_RANDOM } Walk;

Placer placer_new(Arena *arena, int32_t jobs, Random *random, Meter *meter);
// Builds one order from padded rows of trails. `foresight` may be NULL. False if the meter stopped.
bool placer_send(Placer *placer, Walk walk, const float *trails, const Foresight *foresight,
                 int32_t *order);
