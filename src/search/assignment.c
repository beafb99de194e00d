#include "search/assignment.h"

#include <math.h>

typedef struct {
    const Instance *instance;
    int32_t size; // jobs + 1; column `size` is where each search starts
    double *leave, *enter, *slack;
    int32_t *owner; // the row assigned to each column, or −1
    int32_t *from;  // the column before this one on its shortest path
    bool *reached;
} Hungarian;

static double reduced_cost(const Hungarian *h, int32_t row, int32_t column) {
    if (row == column)
        return INFINITY;
    const int64_t setup = column < h->instance->jobs ? instance_setup(h->instance, row, column) : 0;
    return (double)setup - h->leave[row] - h->enter[column];
}

// Reaches the nearest column not yet reached, and changes the prices to make its path free.
static int32_t reach_next(Hungarian *h, int32_t latest) {
    h->reached[latest] = true;
    int32_t nearest = 0;
    double step = INFINITY;
    for (int32_t column = 0; column < h->size; column++) {
        if (h->reached[column])
            continue;
        const double cost = reduced_cost(h, h->owner[latest], column);
        if (cost < h->slack[column]) {
            h->slack[column] = cost;
            h->from[column] = latest;
        }
        if (h->slack[column] < step) {
            step = h->slack[column];
            nearest = column;
        }
    }
    h->leave[h->owner[h->size]] += step;
    for (int32_t column = 0; column < h->size; column++) {
        if (h->reached[column]) {
            h->leave[h->owner[column]] += step;
            h->enter[column] -= step;
        } else {
            h->slack[column] -= step;
        }
    }
    return nearest;
}

void assignment_prices(const Instance *instance, double *leave, double *enter) {
    Arena arena = {0};
    const int32_t size = instance->jobs + 1;
    Hungarian h = {instance,
                   size,
                   leave,
                   enter,
                   ARENA_NEW(&arena, double, size),
                   ARENA_NEW(&arena, int32_t, size + 1),
                   ARENA_NEW(&arena, int32_t, size),
                   ARENA_NEW(&arena, bool, size + 1)};
    for (int32_t i = 0; i < size; i++) {
        leave[i] = enter[i] = 0;
        h.owner[i] = -1;
    }
    for (int32_t row = 0; row < size; row++) {
        for (int32_t column = 0; column < size; column++) {
            h.slack[column] = INFINITY;
            h.reached[column] = false;
        }
        int32_t column = size;
        h.owner[column] = row;
        while (h.owner[column] >= 0)
            column = reach_next(&h, column);
        for (; column != size; column = h.from[column])
            h.owner[column] = h.owner[h.from[column]];
    }
    arena_free(&arena);
}
