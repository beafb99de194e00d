// A stream of random moves in which any draw can be computed directly, so that a kernel can judge
// many at once. Inserts and swaps alternate.
#pragma once

#include "search/move.h"

#include <stdbool.h>

typedef struct {
    uint32_t first_key, second_key; // of the next draw's two positions
    bool swap;                      // whether the next draw is a swap
} Draws;

// Odd steps, so that a key repeats only after 2^32 draws.
#define DRAW_FIRST_STEP 0x9e3779b9U
#define DRAW_SECOND_STEP 0x6a09e667U

// Wellons's "lowbias32" hash, down to 24 bits, for a uint32_t or a vector of them.
#define DRAW_HASH(x)                                                                               \
    ((x) ^= (x) >> 16, (x) *= 0x7feb352dU, (x) ^= (x) >> 15, (x) *= 0x846ca68bU, (x) ^= (x) >> 16, \
     (x) >>= 8)

// Times a hash, this gives a number in [0, count). The product cannot round up to `count`.
static inline float draw_scale(int32_t count) {
    return (float)count * 0x1p-24F;
}

static inline Draws draws_skip(Draws draws, int32_t count) {
    return (Draws){draws.first_key + (uint32_t)count * DRAW_FIRST_STEP,
                   draws.second_key + (uint32_t)count * DRAW_SECOND_STEP,
                   draws.swap != (count & 1)};
}

// The next draw, among two or more jobs.
static inline Move draws_move(Draws draws, int32_t jobs) {
    DRAW_HASH(draws.first_key);
    DRAW_HASH(draws.second_key);
    const int32_t from = (int32_t)((float)draws.first_key * draw_scale(jobs));
    int32_t to = (int32_t)((float)draws.second_key * draw_scale(jobs - 1));
    to += to >= from;
    return draws.swap ? move_swap(from, to) : move_insert(from, to);
}
