// SplitMix64 (Steele, Lea and Flood 2014). Every function below but random_shuffle takes one draw.
#pragma once

#include <stdint.h>

#define RANDOM_STEP UINT64_C(0x9e3779b97f4a7c15)

typedef struct {
    uint64_t state;
} Random;

// A stream that depends on the seed and the key alone.
Random random_stream(int64_t seed, const char *key);
void random_shuffle(Random *random, int32_t *items, int32_t count);

static inline uint64_t random_next(Random *random) {
    uint64_t z = random->state += RANDOM_STEP;
    z = (z ^ (z >> 30)) * UINT64_C(0xbf58476d1ce4e5b9);
    z = (z ^ (z >> 27)) * UINT64_C(0x94d049bb133111eb);
    return z ^ (z >> 31);
}

// Uniform in [0, 1).
static inline double random_unit(Random *random) {
    return (double)(random_next(random) >> 11) * 0x1p-53;
}

// Uniform in [low, high].
static inline int64_t random_between(Random *random, int64_t low, int64_t high) {
    const uint64_t span = (uint64_t)(high - low) + 1;
    return low + (int64_t)(((unsigned __int128)random_next(random) * span) >> 64);
}

// Uniform in [0, count).
static inline int32_t random_below(Random *random, int32_t count) {
    return (int32_t)random_between(random, 0, count - 1);
}
