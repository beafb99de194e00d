// A colony's pheromone: a row for each position or each previous job, and a column for each job.
// Whatever visits every row gives up when the run ends.
#pragma once

#include "solvers/parts/floats.h"
#include "solvers/run.h"

// Evaporation stops here, short of underflow.
#define TRAIL_FLOOR 1e-30F

typedef enum {
    TRAILS_BY_POSITION,
    TRAILS_BY_PREVIOUS_JOB, // with one more row, the last, for the start
} TrailKind;

typedef struct {
    TrailKind kind;
    float initial;
    double unit;    // what a value of 1 stands for, so that floats serve for costs of any size
    bool with_logs; // for colonies that choose by wheel_choose
} TrailOptions;

typedef struct {
    TrailOptions options;
    int32_t rows, row_size; // rows are padded
    float *values, *logs;
    double *shown; // if anyone is looking
} Trails;

// A Solver's `accepts` that refuses instances whose trails would take gigabytes.
bool trails_accept(const Instance *instance, const Settings *settings, Error *error);
bool trails_start(Trails *trails, Run *run, TrailOptions options, Error *error);

static inline float *trails_row(const Trails *trails, int32_t row) {
    return trails->values + (ptrdiff_t)row * trails->row_size;
}

static inline float *trails_log_row(const Trails *trails, int32_t row) {
    return trails->logs + (ptrdiff_t)row * trails->row_size;
}

// The row that holds the trail of an order's job at `position`.
static inline int32_t trails_row_of(const Trails *trails, const int32_t *order, int32_t position) {
    if (trails->options.kind == TRAILS_BY_POSITION)
        return position;
    return position > 0 ? order[position - 1] : trails->rows - 1;
}

// 1 / cost, in the trails' unit.
static inline double trails_deposit(const Trails *trails, int64_t cost) {
    return 1 / (trails->options.unit * (double)(cost > 0 ? cost : 1));
}

// τ ← keep · τ + add, for the job at one position of an order, and for those at all positions.
void trails_update(Trails *trails, const int32_t *order, int32_t position, double keep, double add);
void trails_update_all(Trails *trails, const int32_t *order, double keep, double add);
// τ ← max(keep · τ, least) everywhere.
void trails_evaporate(Trails *trails, Run *run, double keep, float least);
// Brings a row's logarithms in line with its values.
void trails_take_logs(Trails *trails, int32_t row);

// Shows the trails to the run's observer.
void trails_show(const Trails *trails, const Run *run);
// run_iterate, and then trails_show.
bool trails_iterate(const Trails *trails, Run *run);
