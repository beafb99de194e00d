// What the unit tests share: cmocka, seeded random instances, and brute force.
#pragma once

#include "base/random.h"
#include "model/instance.h"

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>

#include <cmocka.h>

// Fails the test, with the error's message, unless the call succeeds.
#define assert_ok(call, error)                                                                     \
    do {                                                                                           \
        if (!(call))                                                                               \
            support_fail(#call, error);                                                            \
    } while (0)
_Noreturn void support_fail(const char *call, const Error *error);

// Bits that describe a kind of instance; 0 to KIND_COUNT − 1 are all the kinds.
enum { KIND_SETUPS = 1, KIND_EARLINESS = 2, KIND_UNIT_WEIGHTS = 4, KIND_COUNT = 8 };

// A sealed instance with some weights of 0 and due dates from before 0 to past the end.
// Times are multiplied by `scale`.
Instance *support_instance(Random *random, int32_t jobs, int kind, int64_t scale);
// The least cost over all orders, by its own arithmetic. For up to about 9 jobs.
int64_t support_optimum(const Instance *instance);
