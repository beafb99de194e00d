// Schedules, as arrays of all jobs in their order, and the plain evaluator that checks them.
#pragma once

#include "model/instance.h"

// The cost of a permutation. Every stored value comes from here.
int64_t schedule_cost(const Instance *instance, const int32_t *order);
// Checks that the order is a permutation, and gives its cost.
bool schedule_check(const Instance *instance, const int32_t *order, int64_t *cost, Error *error);

// Job numbers from 1, separated by spaces.
char *schedule_format(Arena *arena, const int32_t *order, int32_t jobs);
// Reads job numbers separated by white space or commas, and refuses all but a permutation.
// They count from 0 if a 0 is among them, else from 1.
int32_t *schedule_parse(Arena *arena, const char *text, int32_t jobs, Error *error);
