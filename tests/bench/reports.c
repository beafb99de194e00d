// Builds the database that reports.py times: random schedules, with 100 iterations a run.
#include "made_up_runs.h"

#include <stdio.h>

enum { LABELS = 10, SEEDS = 10, RUN_LENGTH = 100 };

static void add_instance(Db *db, int64_t index, Random *random) {
    Arena arena = {0};
    InstanceInfo info;
    Instance *instance = bench_instance(db, &arena, index, &info);
    RunRecord run = run_record_blank();
    run.environment_id = environment_store(db, &(Environment){"1", "host", "cpu", "plain"});
    run.reason = "iterations";
    for (int label = 1; label <= LABELS; label++) {
        run.configuration_id = bench_configuration(db, text_format(&arena, "s%d", label));
        for (run.seed = 1; run.seed <= SEEDS; run.seed++) {
            Iteration log[RUN_LENGTH];
            run.order = bench_order(&arena, random, instance->jobs);
            run.value = schedule_cost(instance, run.order);
            bench_draw_log(random, run.value, log, RUN_LENGTH);
            bench_store_run(db, &info, instance, &run, log, RUN_LENGTH);
        }
    }
    instance_free(instance);
    arena_free(&arena);
}

int main(int argc, char **argv) {
    int64_t runs;
    if (argc != 3 || !number_parse_integer(argv[2], &runs)) {
        fputs("usage: reports DB RUNS\n", stderr);
        return 2;
    }
    Error error;
    Random random = {1};
    Db *db = db_open(argv[1], DB_CREATE, &error);
    require(db, &error);
    for (int64_t index = 0; index < runs / LABELS / SEEDS; index++) {
        require(db_begin(db, &error), &error);
        add_instance(db, index, &random);
        require(db_commit(db, &error), &error);
    }
    db_close(db);
    return 0;
}
