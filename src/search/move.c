#include "search/move.h"

#include <string.h>

enum { SHORT_SEGMENT = 64 };

static void swap_jobs(int32_t *order, int32_t a, int32_t b) {
    const int32_t job = order[a];
    order[a] = order[b];
    order[b] = job;
}

static void reverse(int32_t *order, int32_t first, int32_t end) {
    for (; first < end - 1; first++, end--)
        swap_jobs(order, first, end - 1);
}

static void exchange(int32_t *order, Move move) {
    const size_t left = (size_t)(move.middle - move.first);
    const size_t right = (size_t)(move.end - move.middle);
    int32_t *start = order + move.first, held[SHORT_SEGMENT];
    if (left <= right && left <= SHORT_SEGMENT) {
        memcpy(held, start, left * sizeof *order);
        memmove(start, start + left, right * sizeof *order);
        memcpy(start + right, held, left * sizeof *order);
    } else if (right <= SHORT_SEGMENT) {
        memcpy(held, start + left, right * sizeof *order);
        memmove(start + right, start, left * sizeof *order);
        memcpy(start, held, right * sizeof *order);
    } else {
        reverse(order, move.first, move.middle);
        reverse(order, move.middle, move.end);
        reverse(order, move.first, move.end);
    }
}

void move_apply(Move move, int32_t *order) {
    if (move.kind == MOVE_SWAP)
        swap_jobs(order, move.first, move.end - 1);
    else if (move.kind == MOVE_REVERSE)
        reverse(order, move.first, move.end);
    else
        exchange(order, move);
}
