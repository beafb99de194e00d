// Remembers partial schedules whose completions have been searched, to cut off those that hold the
// same jobs, end with the same job and can do no better.
#pragma once

#include "solvers/parts/ant.h"

typedef struct Dominance Dominance;

// NULL past 64 jobs, where a search is too far from complete to gain by it.
Dominance *dominance_new(Run *run);
// Whether an earlier partial schedule is at least as good as the ant's. If not, remembers this one.
bool dominance_cuts(Dominance *dominance, const Ant *ant);
