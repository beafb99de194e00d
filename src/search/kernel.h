// The ways of judging moves. All give the same answers; they differ only in speed.
#pragma once

#include "base/error.h"

typedef enum {
    KERNEL_PLAIN,    // evaluates the whole schedule for every move
    KERNEL_PORTABLE, // constant-time bounds, on any processor
    KERNEL_AVX2,
    KERNEL_AVX512,
    KERNEL_COUNT,
} Kernel;

// The kernel that ACODB_KERNEL names, else the fastest that this processor has.
bool kernel_choose(Kernel *kernel, Error *error);
bool kernel_available(Kernel kernel);
const char *kernel_name(Kernel kernel);
