// A whole kernel without intrinsics.
#pragma once

#define PERMUTES 0
#include "search/lanes/vector.h"

#define EACH_LANE UNROLLED for (int lane = 0; lane < LANES; lane++)

INLINE Vector vector_max(Vector a, Vector b) {
    return vector_where_below(a, b, b, a);
}

INLINE unsigned vector_below(Vector a, Vector b) {
    const Vector below = a < b;
    unsigned bits = 0;
    EACH_LANE bits |= (unsigned)below[lane] & 1U << lane;
    return bits;
}

INLINE Vector vector_where_below(Vector a, Vector b, Vector yes, Vector no) {
    const Vector below = a < b;
    return (yes & below) | (no & ~below);
}

INLINE Vector vector_running_sum(Vector v) {
    Lane sum = 0;
    EACH_LANE v[lane] = sum += v[lane];
    return v;
}

INLINE Vector vector_last(Vector v) {
    return vector_of(v[LANES - 1]);
}

INLINE Lane vector_total(Vector v) {
    return vector_running_sum(v)[LANES - 1];
}

INLINE Vector vector_gather(const Lane *table, Vector at) {
    EACH_LANE at[lane] = table[at[lane]];
    return at;
}

INLINE Vector vector_gather_setups(const int64_t *table, Vector at) {
    EACH_LANE at[lane] = (Lane)table[at[lane]];
    return at;
}

#include "search/lanes/scan.h"
#include "search/lanes/screen.h"
