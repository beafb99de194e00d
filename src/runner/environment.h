// The machine that runs are made on.
#pragma once

#include "search/kernel.h"
#include "store/runs.h"

// This version, host and processor, with the kernel that judges moves.
Environment environment_describe(Arena *arena, Kernel kernel);
// How many cores this process may use, by its CPU affinity.
int environment_cores(void);
