// The choice of an ant: the best candidate, or one drawn by roulette.
#pragma once

#include "base/arena.h"
#include "base/random.h"
#include "solvers/parts/floats.h"

// The caller fills all `size` values, the padding too, and then chooses an index.
typedef struct {
    int32_t size;
    float *values;
    float *sums; // running sums down the columns, with the values as rows of FLOAT_LANES
} Wheel;

Wheel wheel_new(Arena *arena, int32_t count);

// The first of the greatest values.
int32_t wheel_best(const Wheel *wheel);
// Draws in proportion to the values, which are 0 or more. Gives −1 if all are 0.
int32_t wheel_spin(Wheel *wheel, Random *random);
// The pseudo-random proportional rule: the best with probability q0, else a draw. The values are
// logarithms of the weights, so that none underflows; −∞ marks what is no candidate.
int32_t wheel_choose(Wheel *wheel, Random *random, double q0);
