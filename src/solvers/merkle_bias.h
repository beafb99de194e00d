// Merkle and Middendorf's experiment (their section 3): how far the ants' placements stray from
// what the trails ask for.
#pragma once

#include "solvers/solver.h"

typedef struct {
    int32_t jobs;
    // By position, then job: the ants that made the placement, less the trail's share of its row
    // times all ants.
    double *deviations;
    double share; // the sum of the positive deviations, over all decisions
} Bias;

// The paper's 30 × 30 matrix, of its Figure 1.
TrailView bias_trails(Arena *arena);
// Sends forward or random ants, without heuristic or updates, over positive position-by-job trails.
Bias bias_measure(Arena *arena, const TrailView *trails, bool random_ants, int64_t ants,
                  int64_t seed);
