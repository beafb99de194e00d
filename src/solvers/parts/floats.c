#include "solvers/parts/floats.h"

static float *aligned(float *room) {
    const uintptr_t past = (uintptr_t)room / sizeof *room % FLOAT_LANES;
    return room + (FLOAT_LANES - past) % FLOAT_LANES;
}

float *floats_row(Arena *arena, int32_t count) {
    return aligned(ARENA_NEW(arena, float, padded(count) + FLOAT_LANES));
}

float *floats_table(Arena *arena, int32_t rows, int32_t count, Error *error) {
    float *room = ARENA_TRY(arena, float, (int64_t)rows *padded(count) + FLOAT_LANES, error);
    return room ? aligned(room) : NULL;
}
