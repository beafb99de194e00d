#include "model/schedule.h"

#include "base/buffer.h"

#include <stdlib.h>
#include <string.h>

static const char SEPARATORS[] = " \t\r\n,";

int64_t schedule_cost(const Instance *instance, const int32_t *order) {
    int64_t time = 0, cost = 0;
    int32_t previous = instance->jobs;
    for (int32_t position = 0; position < instance->jobs; position++) {
        const int32_t job = order[position];
        time += instance_setup(instance, previous, job) + instance->processing[job];
        cost += instance_job_cost(instance, job, time);
        previous = job;
    }
    return cost;
}

// `first` is the number that messages give to job 0.
static bool check_permutation(const int32_t *order, int32_t jobs, int first, Error *error) {
    Arena arena = {0};
    bool *seen = ARENA_NEW(&arena, bool, jobs);
    bool ok = true;
    for (int32_t position = 0; ok && position < jobs; position++) {
        const int32_t job = order[position];
        if (job < 0 || job >= jobs)
            ok = error_set(error, "the schedule is not a permutation: job %lld is not in %d to %d",
                           (long long)job + first, first, jobs - 1 + first);
        else if (seen[job])
            ok = error_set(error, "the schedule is not a permutation: job %d comes twice",
                           job + first);
        else
            seen[job] = true;
    }
    arena_free(&arena);
    return ok;
}

bool schedule_check(const Instance *instance, const int32_t *order, int64_t *cost, Error *error) {
    if (!check_permutation(order, instance->jobs, 1, error))
        return false;
    *cost = schedule_cost(instance, order);
    return true;
}

char *schedule_format(Arena *arena, const int32_t *order, int32_t jobs) {
    Buffer text = {0};
    for (int32_t position = 0; position < jobs; position++)
        buffer_printf(&text, position ? " %d" : "%d", order[position] + 1);
    return buffer_finish(&text, arena);
}

int32_t *schedule_parse(Arena *arena, const char *text, int32_t jobs, Error *error) {
    int32_t *order = ARENA_NEW(arena, int32_t, jobs);
    int64_t count = 0;
    int first = 1;
    for (text += strspn(text, SEPARATORS); *text; text += strspn(text, SEPARATORS), count++) {
        const size_t length = strcspn(text, SEPARATORS);
        if (length > 9 || strspn(text, "0123456789") != length) {
            error_set(error, "'%.*s' is not a job number", length > 40 ? 40 : (int)length, text);
            return NULL;
        }
        const int32_t number = (int32_t)strtol(text, NULL, 10);
        if (number == 0)
            first = 0;
        if (count < jobs)
            order[count] = number;
        text += length;
    }
    if (count != jobs) {
        error_set(error, "the schedule is not a permutation: it has %lld jobs, the instance %d",
                  (long long)count, jobs);
        return NULL;
    }
    for (int32_t position = 0; position < jobs; position++)
        order[position] -= first;
    return check_permutation(order, jobs, first, error) ? order : NULL;
}
