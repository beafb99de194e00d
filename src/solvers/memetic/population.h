// The schedules that the memetic solver breeds from, kept apart from one another.
#pragma once

#include "model/instance.h"

typedef struct {
    int32_t *order;
    int32_t *position;  // by job
    int32_t *successor; // by job, passing over idle jobs; n stands for the start and the end
    int64_t cost;
} Member;

typedef struct {
    const Instance *instance;
    Member *members;
    int32_t size;
    int32_t spacing; // members that differ in fewer successions than this compete
    Member spare;
} Population;

bool population_start(Population *population, Arena *arena, const Instance *instance, int32_t size,
                      int32_t spacing, Error *error);
void population_set(Population *population, int32_t index, const int32_t *order, int64_t cost);
// A newcomer takes the place of the nearest member if that is near, else of the worst, and only
// if it is no worse.
void population_offer(Population *population, const int32_t *order, int64_t cost);
const Member *population_best(const Population *population);
