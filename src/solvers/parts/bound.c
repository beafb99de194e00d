#include "solvers/parts/bound.h"

#include "solvers/parts/setups.h"

// A number for each job, and those of the free jobs that have a weight, sorted.
typedef struct {
    const int64_t *of_job;
    int32_t *jobs; // all of them, sorted
    int64_t *left;
    int32_t *rank; // a job's index in `left`, or INT32_MAX
    int32_t count;
} Sorted;

struct Bound {
    Sorted lengths, due_dates;
    const int64_t *greatest_setups;
    int64_t least_weight; // above 0
    bool is_plain;        // one weight, and no earliness
    int32_t *free_jobs, free_count;
    int64_t longest_rest; // the most time that the free jobs can take
};

static Sorted sorted_new(Run *run, const int64_t *of_job) {
    const int32_t jobs = run->instance->jobs;
    const Sorted sorted = {of_job, run_new_order(run), ARENA_NEW(&run->arena, int64_t, jobs + 1),
                           run_new_order(run), 0};
    order_by_key(sorted.jobs, jobs, of_job);
    return sorted;
}

Bound *bound_new(Run *run) {
    const Instance *instance = run->instance;
    const SetupSummary setups = setups_summarise(run);
    int64_t *lengths = ARENA_NEW(&run->arena, int64_t, instance->jobs), least = 0, greatest = 0;
    for (int32_t job = 0; job < instance->jobs; job++) {
        const int64_t weight = instance->weight[job];
        lengths[job] = instance->processing[job] + setups.least[job];
        if (weight > 0 && (least == 0 || weight < least))
            least = weight;
        if (weight > greatest)
            greatest = weight;
    }
    Bound *bound = ARENA_NEW(&run->arena, Bound, 1);
    *bound = (Bound){.lengths = sorted_new(run, lengths),
                     .due_dates = sorted_new(run, instance->due),
                     .greatest_setups = setups.greatest,
                     .least_weight = least,
                     .is_plain = least == greatest && !instance->has_earliness,
                     .free_jobs = run_new_order(run)};
    return bound;
}

static void keep_free(Sorted *sorted, const Ant *ant) {
    int32_t count = 0;
    for (int32_t i = 0; i < ant->instance->jobs; i++) {
        const int32_t job = sorted->jobs[i];
        const bool kept = ant_is_free(ant, job) & (ant->instance->weight[job] > 0);
        sorted->left[count] = sorted->of_job[job];
        sorted->rank[job] = kept ? count : INT32_MAX;
        count += kept;
    }
    sorted->count = count;
}

void bound_prepare(Bound *bound, const Ant *ant) {
    keep_free(&bound->lengths, ant);
    keep_free(&bound->due_dates, ant);
    bound->longest_rest = bound->free_count = 0;
    for (int32_t job = 0; !bound->is_plain && job < ant->instance->jobs; job++)
        if (ant_is_free(ant, job)) {
            bound->free_jobs[bound->free_count++] = job;
            bound->longest_rest += ant->instance->processing[job] + bound->greatest_setups[job];
        }
}

static int64_t positive_part(int64_t value) {
    return value > 0 ? value : 0;
}

static int64_t paired_tardiness(const Bound *bound, int32_t without, int64_t time) {
    const int32_t length_rank = bound->lengths.rank[without];
    const int32_t due_rank = bound->due_dates.rank[without];
    const int32_t count = bound->lengths.count - (length_rank < INT32_MAX);
    int64_t tardiness = 0;
    for (int32_t k = 0; k < count; k++) {
        time += bound->lengths.left[k + (k >= length_rank)];
        tardiness += positive_part(time - bound->due_dates.left[k + (k >= due_rank)]);
    }
    return tardiness;
}

static int64_t separate_costs(const Bound *bound, const Instance *instance, int32_t without,
                              int64_t time) {
    const int64_t latest_end = time + bound->longest_rest - instance->processing[without] -
                               bound->greatest_setups[without];
    int64_t cost = 0;
    for (int32_t i = 0; i < bound->free_count; i++) {
        const int32_t job = bound->free_jobs[i];
        if (job == without)
            continue;
        const int64_t due = instance->due[job];
        cost += positive_part(instance->weight[job] - bound->least_weight) *
                    positive_part(time + bound->lengths.of_job[job] - due) +
                instance->early_weight[job] * positive_part(due - latest_end);
    }
    return cost;
}

int64_t bound_with(const Bound *bound, const Ant *ant, int32_t job) {
    const int64_t end = ant_end_of(ant, job);
    return ant->tour.cost + instance_job_cost(ant->instance, job, end) +
           bound->least_weight * paired_tardiness(bound, job, end) +
           (bound->is_plain ? 0 : separate_costs(bound, ant->instance, job, end));
}
