// Changes to a schedule, by position.
#pragma once

#include <stdint.h>

typedef enum { MOVE_SWAP, MOVE_EXCHANGE, MOVE_REVERSE } MoveKind;

// Touches the positions from `first` up to, not including, `end`.
typedef struct {
    MoveKind kind;
    int32_t first, middle, end;
} Move;

// The adjacent segments [first, middle) and [middle, end) change places. Neither is empty.
static inline Move move_exchange(int32_t first, int32_t middle, int32_t end) {
    return (Move){MOVE_EXCHANGE, first, middle, end};
}

// The job at `from` ends up at `to`, a different position.
static inline Move move_insert(int32_t from, int32_t to) {
    return from < to ? move_exchange(from, from + 1, to + 1) : move_exchange(to, from, from + 1);
}

// The jobs at two different positions change places.
static inline Move move_swap(int32_t a, int32_t b) {
    return a < b ? (Move){MOVE_SWAP, a, a, b + 1} : (Move){MOVE_SWAP, b, b, a + 1};
}

// The jobs from one position to another, both included, are reversed.
static inline Move move_reverse(int32_t a, int32_t b) {
    return a < b ? (Move){MOVE_REVERSE, a, a, b + 1} : (Move){MOVE_REVERSE, b, b, a + 1};
}

void move_apply(Move move, int32_t *order);
