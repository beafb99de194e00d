// A copy of an instance in which some jobs weigh more than they do. Good schedules often differ
// in which jobs they leave late, and a population settles on one choice; stress forces another.
#pragma once

#include "model/instance.h"

typedef struct {
    const Instance *original;
    Instance instance; // shares all but its weights with the original
    int64_t extra;     // 0 if more weight could overflow
} Stress;

// Starts with every job stressed, so that no later weights are greater.
void stress_start(Stress *stress, Arena *arena, const Instance *original);
// Adds the same to every weight, which makes light jobs matter.
void stress_all(Stress *stress);
// Adds to the weights of this job alone.
void stress_one(Stress *stress, int32_t job);
