#include "solvers/memetic/population.h"

#include "search/links.h"
#include "solvers/parts/orders.h"

// Arrays are padded to this, so that the distance is a loop of whole vectors.
enum { CHUNK = 8 };

static int32_t padded_length(const Instance *instance) {
    return (instance->jobs + CHUNK) / CHUNK * CHUNK;
}

bool population_start(Population *population, Arena *arena, const Instance *instance, int32_t size,
                      int32_t spacing, Error *error) {
    const int64_t length = padded_length(instance);
    int32_t *room = ARENA_TRY(arena, int32_t, 3 * length * (size + 1), error);
    if (!room)
        return false;
    Member *members = ARENA_NEW(arena, Member, size + 1);
    for (int32_t i = 0; i <= size; i++, room += 3 * length)
        members[i] = (Member){room, room + length, room + 2 * length, INT64_MAX};
    *population = (Population){instance, members, size, spacing, members[size]};
    return true;
}

static void fill(Member *member, const Instance *instance, const int32_t *order, int64_t cost) {
    order_copy(member->order, order, instance->jobs);
    member->cost = cost;
    int32_t previous = instance->jobs;
    for (int32_t at = 0; at < instance->jobs; at++) {
        const int32_t job = order[at];
        member->position[job] = at;
        if (!job_is_idle(instance, job))
            previous = member->successor[previous] = job;
    }
    member->successor[previous] = instance->jobs;
}

void population_set(Population *population, int32_t index, const int32_t *order, int64_t cost) {
    fill(&population->members[index], population->instance, order, cost);
}

static int32_t distance(const Member *a, const Member *b, int32_t length) {
    int32_t counts[CHUNK] = {0}, total = 0;
    for (int32_t job = 0; job < length; job += CHUNK)
        for (int k = 0; k < CHUNK; k++)
            counts[k] += a->successor[job + k] != b->successor[job + k];
    for (int k = 0; k < CHUNK; k++)
        total += counts[k];
    return total;
}

void population_offer(Population *population, const int32_t *order, int64_t cost) {
    Member *members = population->members, *rival = members;
    for (int32_t i = 1; i < population->size; i++)
        rival = members[i].cost > rival->cost ? &members[i] : rival;
    if (cost > rival->cost)
        return;
    fill(&population->spare, population->instance, order, cost);
    int32_t nearest = population->spacing;
    for (int32_t i = 0; i < population->size && nearest > 0; i++) {
        const int32_t apart =
            distance(&population->spare, &members[i], padded_length(population->instance));
        if (apart < nearest) {
            nearest = apart;
            rival = &members[i];
        }
    }
    if (cost <= rival->cost) {
        const Member replaced = *rival;
        *rival = population->spare;
        population->spare = replaced;
    }
}

const Member *population_best(const Population *population) {
    const Member *best = population->members;
    for (int32_t i = 1; i < population->size; i++)
        best = population->members[i].cost < best->cost ? &population->members[i] : best;
    return best;
}
