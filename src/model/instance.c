#include "model/instance.h"

#include "base/text.h"
#include "model/encoding.h"

typedef struct {
    int64_t *values;
    size_t count;
} Column;

Instance *instance_new(int64_t jobs, bool with_setups, Error *error) {
    if (jobs < 1 || jobs > INSTANCE_MAX_JOBS) {
        error_set(error, "an instance has 1 to %d jobs, not %lld", INSTANCE_MAX_JOBS,
                  (long long)jobs);
        return NULL;
    }
    Arena arena = {0};
    Instance *instance = ARENA_NEW(&arena, Instance, 1);
    instance->jobs = (int32_t)jobs;
    instance->processing = ARENA_NEW(&arena, int64_t, jobs);
    instance->due = ARENA_NEW(&arena, int64_t, jobs);
    instance->weight = ARENA_NEW(&arena, int64_t, jobs);
    instance->early_weight = ARENA_NEW(&arena, int64_t, jobs);
    instance->arena = arena;
    if (with_setups && !instance_add_setups(instance, error)) {
        instance_free(instance);
        return NULL;
    }
    return instance;
}

bool instance_add_setups(Instance *instance, Error *error) {
    const int64_t jobs = instance->jobs;
    if (jobs > INSTANCE_MAX_JOBS_WITH_SETUPS)
        return error_set(error, "an instance with setups has at most %d jobs, not %d",
                         INSTANCE_MAX_JOBS_WITH_SETUPS, instance->jobs);
    instance->setups = ARENA_TRY(&instance->arena, int64_t, (jobs + 1) * jobs, error);
    return instance->setups != NULL;
}

void instance_free(Instance *instance) {
    if (!instance)
        return;
    Arena arena = instance->arena;
    arena_free(&arena);
}

static Column setup_column(const Instance *instance) {
    const size_t jobs = (size_t)instance->jobs;
    return (Column){instance->setups, instance->setups ? (jobs + 1) * jobs : 0};
}

static bool all_zero(Column column) {
    for (size_t i = 0; i < column.count; i++)
        if (column.values[i] != 0)
            return false;
    return true;
}

static bool check_signs(const Instance *instance, Error *error) {
    for (int32_t job = 0; job < instance->jobs; job++) {
        if (instance->processing[job] < 0)
            return error_set(error, "job %d has a negative processing time", job + 1);
        if (instance->weight[job] < 0 || instance->early_weight[job] < 0)
            return error_set(error, "job %d has a negative weight", job + 1);
    }
    const Column setups = setup_column(instance);
    for (size_t i = 0; i < setups.count; i++)
        if (setups.values[i] < 0)
            return error_set(error, "a setup before job %zu is negative",
                             i % (size_t)instance->jobs + 1);
    return true;
}

static void drop_spare_decimals(const Column *columns, size_t count, int *decimals) {
    for (; *decimals > 0; --*decimals) {
        for (size_t c = 0; c < count; c++)
            for (size_t i = 0; i < columns[c].count; i++)
                if (columns[c].values[i] % 10 != 0)
                    return;
        for (size_t c = 0; c < count; c++)
            for (size_t i = 0; i < columns[c].count; i++)
                columns[c].values[i] /= 10;
    }
}

static __int128 greater(__int128 a, __int128 b) {
    return a > b ? a : b;
}

static __int128 horizon_of(const Instance *instance) {
    __int128 horizon = 0;
    for (int32_t job = 0; job < instance->jobs; job++) {
        __int128 longest = 0;
        for (int32_t previous = 0; instance->setups && previous <= instance->jobs; previous++)
            longest = greater(longest, instance_setup(instance, previous, job));
        horizon += longest + instance->processing[job];
    }
    return horizon;
}

static bool find_limits(Instance *instance) {
    const __int128 horizon = horizon_of(instance);
    if (horizon > COST_MAX)
        return false;
    __int128 cost = 0;
    for (int32_t job = 0; job < instance->jobs; job++) {
        const int64_t due = instance->due[job];
        if (due > COST_MAX || due < -COST_MAX)
            return false;
        cost += greater(instance->weight[job] * greater(horizon - due, 0),
                        instance->early_weight[job] * greater(due, 0));
        if (cost > COST_MAX)
            return false;
    }
    instance->horizon = (int64_t)horizon;
    instance->cost_limit = (int64_t)cost;
    return true;
}

bool instance_seal(Instance *instance, Error *error) {
    const size_t jobs = (size_t)instance->jobs;
    for (size_t job = 0; instance->setups && job < jobs; job++)
        instance->setups[job * jobs + job] = 0;
    if (!check_signs(instance, error))
        return false;
    if (all_zero(setup_column(instance)))
        instance->setups = NULL;

    const Column times[] = {
        {instance->processing, jobs}, {instance->due, jobs}, setup_column(instance)};
    const Column weights[] = {{instance->weight, jobs}, {instance->early_weight, jobs}};
    drop_spare_decimals(times, COUNT_OF(times), &instance->time_decimals);
    drop_spare_decimals(weights, COUNT_OF(weights), &instance->weight_decimals);
    if (instance->time_decimals > INSTANCE_MAX_DECIMALS ||
        instance->weight_decimals > INSTANCE_MAX_DECIMALS)
        return error_set(error, "times and weights have at most %d decimals; round them",
                         INSTANCE_MAX_DECIMALS);
    if (!find_limits(instance))
        return error_set(error, "costs could overflow 64 bits; use larger units or fewer decimals");

    instance->has_earliness = !all_zero(weights[1]);
    instance_take_fingerprint(instance);
    return true;
}

void instance_set_factor(Instance *instance, const char *name, double value) {
    for (size_t i = 0; i < instance->factor_count; i++) {
        if (text_equal(instance->factors[i].name, name)) {
            instance->factors[i].value = value;
            return;
        }
    }
    const Factor factor = {text_copy(&instance->arena, name), value};
    *ARENA_PUSH(&instance->arena, instance->factors, instance->factor_count) = factor;
}

bool instance_factor(const Instance *instance, const char *name, double *value) {
    for (size_t i = 0; i < instance->factor_count; i++) {
        if (text_equal(instance->factors[i].name, name)) {
            *value = instance->factors[i].value;
            return true;
        }
    }
    return false;
}
