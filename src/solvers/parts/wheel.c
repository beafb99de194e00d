#include "solvers/parts/wheel.h"

#include <float.h>

Wheel wheel_new(Arena *arena, int32_t count) {
    const int32_t size = padded(count), rows = size / FLOAT_LANES;
    return (Wheel){.size = size,
                   .values = ARENA_NEW(arena, float, size),
                   .slots = ARENA_NEW(arena, int32_t, size),
                   .widest = 0x1p30F / (float)rows};
}

// Turns a float's bits into an integer that sorts as the float does, and back again.
static inline int32_t sortable(int32_t bits) {
    return bits ^ ((bits >> 31) & INT32_MAX);
}

static inline float greatest(const float *values, int32_t size) {
    int32_t top = INT32_MIN;
    for (int32_t i = 0; i < size; i++) {
        const int32_t key = sortable(float_bits(values[i]));
        top = key > top ? key : top;
    }
    return float_from_bits(sortable(top));
}

// The slots are read as rows of FLOAT_LANES. One number picks a column and then a row in it.
static inline int32_t draw_slot(const int32_t *slots, int32_t size, Random *random) {
    int32_t columns[FLOAT_LANES] = {0};
    for (int32_t row = 0; row < size; row += FLOAT_LANES)
        for (int32_t column = 0; column < FLOAT_LANES; column++)
            columns[column] += slots[row + column];
    int64_t before[FLOAT_LANES], total = 0;
#pragma GCC unroll 16
    for (int32_t column = 0; column < FLOAT_LANES; column++) {
        before[column] = total;
        total += columns[column];
    }
    int64_t ball = random_between(random, 0, total - 1);
    int32_t column = 0, rows = 0;
#pragma GCC unroll 16
    for (int32_t next = 1; next < FLOAT_LANES; next++)
        column += before[next] <= ball;
    ball -= before[column];
    for (int32_t slot = column; slot < size; slot += FLOAT_LANES) {
        ball -= slots[slot];
        rows += ball >= 0;
    }
    return rows * FLOAT_LANES + column;
}

VECTORISED static int32_t first_greatest(const float *values, int32_t count) {
    const int32_t size = padded(count);
    const float top = greatest(values, size);
    int32_t first = size;
    for (int32_t i = 0; i < size; i++) {
        const int32_t index = values[i] == top ? i : size;
        first = index < first ? index : first;
    }
    return first;
}

VECTORISED static int32_t draw_by_weight(const Wheel *wheel, Random *random) {
    const int32_t size = padded(wheel->size);
    const float *restrict values = wheel->values;
    int32_t *restrict slots = wheel->slots;
    const float top = greatest(values, size), widest = wheel->widest;
    if (top < FLT_MIN)
        return -1;
    const float inverse = 1 / top;
    for (int32_t i = 0; i < size; i++)
        slots[i] = (int32_t)(values[i] * inverse * widest);
    return draw_slot(slots, size, random);
}

VECTORISED static int32_t draw_by_logarithm(const Wheel *wheel, Random *random) {
    const int32_t size = padded(wheel->size);
    const float *restrict values = wheel->values;
    int32_t *restrict slots = wheel->slots;
    const float top = greatest(values, size), widest = wheel->widest;
    for (int32_t i = 0; i < size; i++)
        slots[i] = (int32_t)(float_exp(values[i] - top) * widest);
    return draw_slot(slots, size, random);
}

int32_t wheel_best(const Wheel *wheel) {
    return first_greatest(wheel->values, wheel->size);
}

int32_t wheel_spin(Wheel *wheel, Random *random) {
    return draw_by_weight(wheel, random);
}

int32_t wheel_choose(Wheel *wheel, Random *random, double q0) {
    return random_unit(random) < q0 ? wheel_best(wheel) : draw_by_logarithm(wheel, random);
}
