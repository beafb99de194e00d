// The local search of Anghinolfi and Paolucci (their Figure 2).
#pragma once

#include "base/random.h"
#include "search/sequence.h"

// n/5 restarts, each one random insert from the best schedule so far and then n(n − 1) rounds.
// A round repeats random inserts while they improve, then random swaps while they improve.
// Leaves the best schedule in `sequence`. `scratch` has room for one order.
void random_descent(Sequence *sequence, Random *random, int32_t *scratch);
