#include "search/sequence.h"

#include "model/schedule.h"

#include <string.h>

struct Sequence {
    const Instance *instance;
    Kernel kernel;
    Meter *meter;
    int32_t *order, *trial;
    int64_t cost;
};

Sequence *sequence_new(Arena *arena, const Instance *instance, Kernel kernel, Meter *meter) {
    Sequence *sequence = ARENA_NEW(arena, Sequence, 1);
    *sequence = (Sequence){instance,
                           kernel,
                           meter,
                           ARENA_NEW(arena, int32_t, instance->jobs),
                           ARENA_NEW(arena, int32_t, instance->jobs),
                           0};
    for (int32_t job = 0; job < instance->jobs; job++)
        sequence->order[job] = job;
    sequence->cost = schedule_cost(instance, sequence->order);
    return sequence;
}

Sequence *sequence_like(Arena *arena, const Sequence *other) {
    return sequence_new(arena, other->instance, other->kernel, other->meter);
}

void sequence_load(Sequence *sequence, const int32_t *order) {
    memmove(sequence->order, order, (size_t)sequence->instance->jobs * sizeof *order);
    sequence->cost = schedule_cost(sequence->instance, order);
}

const int32_t *sequence_order(const Sequence *sequence) {
    return sequence->order;
}

int64_t sequence_cost(const Sequence *sequence) {
    return sequence->cost;
}

int64_t sequence_try(Sequence *sequence, Move move, int64_t limit) {
    memcpy(sequence->trial, sequence->order, (size_t)sequence->instance->jobs * sizeof(int32_t));
    move_apply(move, sequence->trial);
    const int64_t cost = schedule_cost(sequence->instance, sequence->trial);
    sequence->meter->evaluations++;
    meter_spent(sequence->meter, sequence->instance->jobs);
    return cost < limit ? cost : limit;
}

void sequence_apply(Sequence *sequence, Move move) {
    move_apply(move, sequence->order);
    sequence->cost = schedule_cost(sequence->instance, sequence->order);
}

bool sequence_best_in_row(Sequence *sequence, Row row, int64_t *cost, Move *move) {
    const int32_t after = row.first + row.length;
    const int64_t before = *cost;
    const bool backward = row.kind == ROW_BACKWARD;
    for (int32_t k = backward ? 0 : after; k < (backward ? row.first : sequence->instance->jobs);
         k++) {
        const Move next = row.kind == ROW_SWAP ? move_swap(row.first, k)
                          : backward           ? move_exchange(k, row.first, after)
                                               : move_exchange(row.first, after, k + 1);
        const int64_t value = sequence_try(sequence, next, *cost);
        if (value < *cost) {
            *cost = value;
            *move = next;
        }
    }
    return *cost < before;
}

int32_t sequence_jobs(const Sequence *sequence) {
    return sequence->instance->jobs;
}

const Meter *sequence_meter(const Sequence *sequence) {
    return sequence->meter;
}
