// Ranking with ties.
#pragma once

#include "base/arena.h"
#include "stats/test.h"

typedef struct {
    double value;
    size_t place;
} Placed;

// The values in ascending order, each with where it stood. Ties keep their order; NANs come last.
Placed *rank_order(Arena *arena, const double *values, size_t count);

typedef struct {
    double correction; // Σ (t³ − t) over the groups of t equal values
    size_t largest;    // the size of the largest group
} Ties;

// Ranks from 1 for the lowest. Equal values share the mean of their ranks. May work in place.
Ties rank_values(const double *values, size_t count, double *ranks);
// Ranks two samples together: those of `a`, then those of `b`.
Ties rank_pooled(Values a, Values b, double *ranks);
