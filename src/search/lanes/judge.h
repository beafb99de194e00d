// The exact cost of one move.
//
// A move cuts the schedule into pieces and shifts each by a constant time. A job's cost is convex
// in its completion time, so a piece costs at least its present cost plus its slope times the
// shift. Pieces are evaluated job by job only while the total could still be below the limit.
#pragma once

#include "search/lanes/tables.h"

typedef struct {
    int32_t first, end;
    int64_t shift;
} Piece;

// Where the schedule being laid out has got to.
typedef struct {
    int32_t job;
    int64_t time;
} Cursor;

// Lays the positions [first, end) next. If there are none, the shift has no meaning.
INLINE Piece place(const Instance *instance, const Tables *t, Cursor *cursor, int32_t first,
                   int32_t end) {
    const int64_t start =
        cursor->time + instance_setup(instance, cursor->job, (int32_t)t->job[first]);
    const Piece piece = {first, end, start - t->start[first]};
    *cursor = (Cursor){(int32_t)t->job[end - 1], t->time[end] + piece.shift};
    return piece;
}

INLINE int64_t piece_bound(const Tables *t, Piece piece) {
    const int64_t bound = t->cost[piece.end] - t->cost[piece.first] +
                          piece.shift * (t->slope[piece.end] - t->slope[piece.first]);
    return bound > 0 ? bound : 0;
}

INLINE int64_t piece_cost(const Tables *t, Piece piece) {
    const Vector shift = vector_of(piece.shift);
    Vector sum = vector_of(0);
    for (int32_t at = piece.first; at < piece.end; at += LANES)
        sum += job_costs(vector_load(t->lateness + at) + shift, vector_load(t->weight + at),
                         vector_load(t->early_weight + at), true) &
               (vector_count() < vector_of(piece.end - at));
    return vector_total(sum);
}

// Lays one job next, and gives its cost.
INLINE int64_t place_job(const Instance *instance, const Tables *t, Cursor *cursor, int32_t at) {
    const int64_t lateness = t->lateness[at] + place(instance, t, cursor, at, at + 1).shift;
    const int64_t late = t->weight[at] * lateness, early = t->early_weight[at] * -lateness;
    return late > early ? late : early;
}

// Adds the cost of a piece and of the tail behind the move to what is known.
INLINE int64_t settle(Sequence *sequence, const Tables *t, int64_t known, Piece piece, Piece tail,
                      int64_t limit) {
    const int64_t tail_bound = piece_bound(t, tail);
    if (known + piece_bound(t, piece) + tail_bound >= limit)
        return limit;
    sequence->extra_work += (tail.end - piece.first) / LANES;
    known += piece_cost(t, piece);
    if (known + tail_bound >= limit)
        return limit;
    known += tail.shift == 0 ? tail_bound : piece_cost(t, tail);
    return known < limit ? known : limit;
}

OUTLINE int64_t judge(Sequence *sequence, Move move, int64_t limit) {
    const Instance *instance = sequence->instance;
    const Tables *t = sequence->state;
    Cursor cursor = {(int32_t)t->job[move.first - 1], t->time[move.first]};
    int64_t known = t->cost[move.first];
    Piece piece = {move.end, move.end, 0};
    if (move.kind == MOVE_REVERSE) {
        sequence->extra_work += move.end - move.first;
        for (int32_t at = move.end - 1; at >= move.first; at--)
            known += place_job(instance, t, &cursor, at);
    } else if (move.kind == MOVE_SWAP) {
        known += place_job(instance, t, &cursor, move.end - 1);
        if (move.end - move.first > 2)
            piece = place(instance, t, &cursor, move.first + 1, move.end - 1);
        known += place_job(instance, t, &cursor, move.first);
    } else if (move.middle - move.first == 1) {
        piece = place(instance, t, &cursor, move.middle, move.end);
        known += place_job(instance, t, &cursor, move.first);
    } else if (move.end - move.middle == 1) {
        known += place_job(instance, t, &cursor, move.middle);
        piece = place(instance, t, &cursor, move.first, move.middle);
    } else {
        sequence->extra_work += (move.end - move.middle) / LANES;
        known += piece_cost(t, place(instance, t, &cursor, move.middle, move.end));
        piece = place(instance, t, &cursor, move.first, move.middle);
    }
    const Piece tail = place(instance, t, &cursor, move.end, instance->jobs);
    return settle(sequence, t, known, piece, tail, limit);
}
