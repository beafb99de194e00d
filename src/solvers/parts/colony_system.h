// The ant colony system (Dorigo and Gambardella 1997) with the ATCS heuristic, as aco-lj and
// aco-kas use it. Trails are kept in units of τ0.
#pragma once

#include "solvers/parts/atcs.h"
#include "solvers/parts/trails.h"

typedef struct {
    double q0, rho;
    float beta;
    double scale;      // τ0 = scale / (n · the cost of the ATCS schedule)
    bool random_start; // an ant's first job is random
    bool successions;  // trails from job to job as well, and an ant multiplies the two
} SystemOptions;

typedef struct {
    Run *run;
    SystemOptions options;
    Atcs atcs;
    Trails positions, successions;
    Wheel wheel;
    Ant ant;
} ColonySystem;

bool system_start(ColonySystem *system, Run *run, SystemOptions options, Error *error);
// Sends the ant by the pseudo-random proportional rule, and then draws its trails towards τ0 at
// the rate ρ. False if the run ended first.
bool system_construct(ColonySystem *system);
// τ ← keep · τ + alpha / cost along the best schedule so far.
void system_reinforce(ColonySystem *system, double keep, double alpha);
